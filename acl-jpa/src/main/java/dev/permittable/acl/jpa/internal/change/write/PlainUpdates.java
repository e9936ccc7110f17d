package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.Decision;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.jpa.internal.decide.EntityDecisions;
import dev.permittable.acl.jpa.internal.decide.NamedRules;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.session.entity.Presence;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Lets the commonest flush pass without a second session: it changes plain columns, and the
 * session's own entities are still as this transaction has loaded them in all that decides.
 * Whatever it cannot allow goes to the {@link WriteJudge}.
 *
 * @param isAsLoaded whether some attributes of an entity still hold what this transaction has read
 */
public record PlainUpdates(
    Model model,
    Presence presence,
    EntityDecisions decisions,
    NamedRules rules,
    BiPredicate<Object, List<MappedAttribute>> isAsLoaded) {

  public boolean allow(List<RowChange> changes, ActorRequest request) {
    Object subject = request.subject();
    Hierarchy actorType =
        subject == null ? null : decisions.subjects().resolve(subject).hierarchy();
    if ((actorType != null && actorType.keepsMemberships())
        || !changes.stream().allMatch(this::isPlain)) {
      return false;
    }
    List<Object> entities = changes.stream().map(RowChange::entity).toList();
    entities.stream()
        .filter(entity -> !classOf(entity).hierarchy().rows().restrictions().canHide())
        .forEach(presence::loadedNow);
    ResolvedActor actor = decisions.prepared(request, entities, true);
    return changes.stream().allMatch(change -> allows(actor, change));
  }

  private EntityClass classOf(Object entity) {
    return model.permittable(entity.getClass());
  }

  private boolean isPlain(RowChange change) {
    String route = model.enforced().of(change.type().javaClass()).update();
    return change.kind() == RowChange.Kind.UPDATE
        && route != null
        && model.enforced().plain().changes(change.type().javaClass()).containsAll(changed(change))
        && decidesAsStored(change.entity(), route);
  }

  private static List<MappedAttribute> changed(RowChange change) {
    List<MappedAttribute> changed = new ArrayList<>(2);
    change
        .values()
        .forEach(
            (attribute, value) -> {
              if (value.origin() != RowChange.Origin.CARRIED) {
                changed.add(attribute);
              }
            });
    return changed;
  }

  private boolean decidesAsStored(Object entity, String route) {
    return model
        .enforced()
        .plain()
        .reads(classOf(entity), route)
        .filter(read -> isAsLoaded.test(entity, read))
        .isPresent();
  }

  private boolean allows(ResolvedActor actor, RowChange change) {
    String route = Objects.requireNonNull(model.enforced().of(change.type().javaClass()).update());
    ResolvedEntity entity = decisions.entities().resolved(change.entity());

    Decision decision = decisions.decide(actor, route, entity);
    RouteSpec spec = entity.type().spec().routes().get(route);
    return decision.allowed()
        && (isByOwnRow(decision) || ancestorsDecideAsStored(entity, route))
        && (spec == null
            || spec.writable().isEmpty()
            || mayWrite(rules.writable(actor, route, change.entity()), change));
  }

  private static boolean mayWrite(Set<String> writable, RowChange change) {
    return changed(change).stream()
        .allMatch(
            attribute ->
                writable.contains(attribute.name())
                    || Objects.requireNonNull(change.values().get(attribute)).origin()
                        == RowChange.Origin.AUTOMATIC);
  }

  private static boolean isByOwnRow(Decision decision) {
    return decision.decidedOn() != null && decision.decidedOn().equals(decision.entity());
  }

  /** An ancestor that is still not loaded has had no say. */
  private boolean ancestorsDecideAsStored(ResolvedEntity entity, String route) {
    return decisions.ancestors().withAncestors(List.of(entity)).stream()
        .allMatch(
            at ->
                at == entity
                    || at.state() == ResolvedEntity.State.UNRESOLVED
                    || decidesAsStored(at.instance(), route));
  }
}
