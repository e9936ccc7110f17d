package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.Decision;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.change.write.Demand.Need;
import dev.permittable.acl.jpa.internal.decide.EntityDecisions;
import dev.permittable.acl.jpa.internal.decide.NamedRules;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.entity.AttributeReader;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Judges the changes of one flush together. All its parts belong to the session of the stored
 * state.
 */
public record WriteJudge(
    Model model,
    EntityLoader loader,
    AttributeReader attributes,
    EntityDecisions decisions,
    NamedRules rules,
    Proposals proposals) {

  /**
   * The outcome.
   *
   * @param ranJava whether a rule in Java may have had a say
   */
  public record Ruling(List<WriteRefusal> refusals, boolean ranJava) {}

  /**
   * Finds every refusal.
   *
   * @param request null if nobody acts
   * @param own the rows that the actor has inserted in earlier flushes of this transaction
   */
  public Ruling judge(List<RowChange> changes, @Nullable ActorRequest request, Set<Object> own) {
    proposals.propose(changes);
    References references = new References(model, attributes, proposals);
    new OtherSides(model, loader, proposals, references).follow();
    List<Demand> demands = new Demands(model, attributes, proposals, references, own).all();
    if (demands.isEmpty() || request == null) {
      return new Ruling(
          demands.stream()
              .filter(demand -> demand.need() != Need.ROUTE_IF_HIDDEN)
              .limit(1)
              .map(demand -> refusal(demand, WriteRefusal.nobodyActs(change(demand))))
              .toList(),
          false);
    }
    List<Object> asked = entitiesOf(demands);
    ResolvedActor actor = decisions.prepared(request, asked, true);
    ProtectedFields fields = new ProtectedFields(rules, proposals, references);
    List<WriteRefusal> refusals = new ArrayList<>();
    for (Demand demand : demands) {
      ForbiddenException refusal = refusal(demand, actor, fields);
      if (refusal != null) {
        refusals.add(refusal(demand, refusal));
      }
    }
    return new Ruling(
        refusals,
        asked.stream()
            .map(entity -> decisions.entities().of(entity).hierarchy())
            .distinct()
            .anyMatch(model.enforced()::runsJava));
  }

  private WriteRefusal refusal(Demand demand, RuntimeException failure) {
    Decision decision =
        failure instanceof ForbiddenException forbidden ? forbidden.decision() : null;
    return new WriteRefusal(
        failure,
        demand.need() == Need.ROUTE_IF_HIDDEN ? demand.row().known.original() : null,
        demand.row().type.javaClass(),
        decision != null ? decision.route() : model.declares(demand.route()) ? demand.route() : "");
  }

  /** Loads them together. One of another tenant has no entries to read, and is denied as absent. */
  private List<Object> entitiesOf(List<Demand> demands) {
    List<Object> all =
        demands.stream()
            .filter(demand -> demand.need() != Need.IMPOSSIBLE)
            .map(Demand::on)
            .toList();
    all.forEach(decisions.entities()::of);
    return all.stream()
        .filter(
            entity -> decisions.entities().resolved(entity).state() != ResolvedEntity.State.FOREIGN)
        .toList();
  }

  private @Nullable ForbiddenException refusal(
      Demand demand, ResolvedActor actor, ProtectedFields fields) {
    Need need = demand.need();
    if (need == Need.IMPOSSIBLE) {
      return WriteRefusal.of(actor.subject(), change(demand), demand.route());
    }
    ResolvedEntity entity = decisions.entities().resolved(demand.on());
    if (need == Need.FIELDS || need == Need.FIELDS_OF_NEW || need == Need.UNSEEN_FIELDS) {
      List<MappedAttribute> refused = fields.refused(demand, actor, entity);
      String reason =
          switch (need) {
            case FIELDS -> " does not let them write %s; keep the stored value";
            case FIELDS_OF_NEW ->
                " does not let them write %s; keep the class's default, or set it in @PrePersist";
            default ->
                " does not let them read %s, which the change would empty; keep the stored value";
          };
      return refused.isEmpty()
          ? null
          : WriteRefusal.of(
              actor.subject(),
              change(demand),
              Names.quote(demand.route()) + reason.replace("%s", Demands.names(refused)));
    }
    String route =
        need == Need.LINK || need == Need.UNLINK ? readRoute(need, actor, entity) : demand.route();
    Decision decision =
        route == null ? null : decisions.decide(actor, route, entity, need == Need.ROUTE_BY_MASK);
    if (decision == null
        || decision.allowed()
        || (need == Need.ROUTE_IF_DECLARED && decision.cause() == Decision.Cause.UNDECLARED)) {
      return null;
    }
    return new ForbiddenException(
        WriteRefusal.opening(actor.subject(), change(demand))
            + ", which needs "
            + Names.quote(decision.route())
            + " on "
            + name(entity.type().mapped(), entity.instance())
            + ". "
            + decision.reason(),
        decision);
  }

  /** Null if the reference needs none. */
  private @Nullable String readRoute(Need need, ResolvedActor actor, ResolvedEntity target) {
    if (rules.rules().of(actor).isActor(target.instance())
        || (need == Need.UNLINK && !decisions.entities().isPresent(target))) {
      return null;
    }
    return model.enforced().of(target.type().javaClass()).read();
  }

  private String change(Demand demand) {
    return demand.change().replace("%s", name(demand.row().type, demand.row().known.original()));
  }

  private String name(MappedClass type, Object entity) {
    EntityRows rows = model.mapping().tables().of(type.javaClass());
    Object id = loader.access().rawId(entity);
    String text =
        rows == null || id == null ? null : rows.ids().format(id, loader.access().session());
    return text == null
        ? "a " + type.javaClass().getSimpleName()
        : type.javaClass().getSimpleName() + ' ' + Names.plain(text);
  }
}
