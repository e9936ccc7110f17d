package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.jpa.internal.decide.NamedRules;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedValues;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the changed attributes that a route's field clauses keep from the actor. */
record ProtectedFields(NamedRules rules, Proposals proposals, References references) {
  List<MappedAttribute> refused(Demand demand, ResolvedActor actor, ResolvedEntity entity) {
    boolean reads = demand.need() == Demand.Need.UNSEEN_FIELDS;
    EntitySpec spec = entity.type().spec();
    Set<String> given =
        rules.columns(
            actor,
            reads ? spec.readable(demand.route()) : spec.writable(demand.route()),
            entity.type(),
            entity);
    ProposedRow row = demand.row();
    return row.byActor.stream()
        .filter(
            one ->
                row.type.attributes().contains(one.name())
                    && !one.isGenerated()
                    && !given.contains(one.name()))
        .filter(
            one ->
                reads
                    ? isWiped(row, one)
                    : demand.need() == Demand.Need.FIELDS
                        || !(hasDefault(row, one) || namesActor(row, one, actor)))
        .toList();
  }

  /** Whether the attribute gets what it would from a request that leaves it out. */
  private boolean isWiped(ProposedRow row, MappedAttribute attribute) {
    Object value = attribute.read(proposals.standIn(row));
    return !attribute.isInverse()
        && (value == null
            || value.equals(false)
            || value.equals('\0')
            || (value instanceof Number number && number.doubleValue() == 0)
            || (attribute.isPlural() && MappedValues.elements(value).isEmpty())
            || hasDefault(row, attribute));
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
