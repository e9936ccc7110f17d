package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.jpa.internal.decide.NamedRules;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.rule.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the changed attributes that a route's field clauses keep from the actor. */
record ProtectedFields(NamedRules rules, Proposals proposals, References references) {
  List<MappedAttribute> refused(Demand demand, ResolvedActor actor, ResolvedEntity entity) {
    RouteSpec route = entity.type().spec().routes().get(demand.route());
    if (route == null || route.writable().isEmpty()) {
      return List.of();
    }
    List<Fields> allowed =
        route.writable().stream()
            .filter(clause -> clause.when() == null || rules.holds(actor, clause.when(), entity))
            .map(RouteSpec.Writable::fields)
            .toList();
    ProposedRow row = demand.row();
    Set<String> settable = row.type.attributes();
    return row.byActor.stream()
        .filter(one -> settable.contains(one.name()) && !one.isGenerated())
        .filter(one -> allowed.stream().noneMatch(one::isAmong))
        .filter(
            one ->
                demand.need() == Demand.Need.FIELDS
                    || !(hasDefault(row, one) || namesActor(row, one, actor)))
        .toList();
  }

  private boolean hasDefault(ProposedRow row, MappedAttribute attribute) {
    return !attribute.isInverse()
        && proposals
            .values()
            .same(
                attribute,
                attribute.read(proposals.standIn(row)),
                attribute.read(proposals.blank(row.type)));
  }

  private boolean namesActor(ProposedRow row, MappedAttribute attribute, ResolvedActor actor) {
    List<Object> texts = new ArrayList<>();
    Beans.flatten(
        attribute.targets().isEmpty() ? attribute.read(proposals.standIn(row)) : null, texts);
    if (actor.subject() != null && texts.equals(List.of(String.valueOf(actor.subject())))) {
      return true;
    }
    List<Object> named =
        attribute.twins().stream()
            .filter(twin -> !twin.isEmbedded() && !twin.targets().isEmpty())
            .flatMap(twin -> references.of(row, twin).made().stream())
            .toList();
    return !named.isEmpty() && named.stream().allMatch(rules.rules().of(actor)::isActor);
  }
}
