package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Evaluation;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Runs rules outside a decision: by their names, and as the conditions of field permissions. */
public record NamedRules(Model model, EntityResolver entities, RuleInputs rules) {
  public boolean holds(ResolvedActor actor, String rule, Object given) {
    ResolvedEntity entity = entities.own(given);
    Condition named = entity.type().spec().rule(rule);
    return entities.isPresent(entity) && holds(actor, named, entity);
  }

  /** Without an entity, a rule holds only if it would on every one. */
  public boolean holds(ResolvedActor actor, Condition rule, @Nullable ResolvedEntity entity) {
    if (!actor.isPresent()) {
      return false;
    }
    return entity == null
        ? Certainty.of(rule, rules.of(actor)) == Certainty.ALWAYS
        : new Evaluation(rules.of(actor)).run(rule, entity.instance()).holds();
  }

  /** The fields that an actor who is allowed the route may write on an entity or a class. */
  public Set<String> writable(ResolvedActor actor, String route, Object given) {
    ResolvedEntity entity = given instanceof Class ? null : entities.own(given);
    EntityClass type = entity == null ? model.permittable((Class<?>) given) : entity.type();
    return Decider.fields(
        type.spec().writable(route),
        type.mapped().attributes(),
        (name, fields) -> fields.includes(name),
        rule -> holds(actor, rule, entity));
  }

  /** Those that they may read, with the id, version and tenant. */
  public Set<String> readable(ResolvedActor actor, String route, Object given) {
    ResolvedEntity entity = given instanceof Class ? null : entities.own(given);
    EntityClass type = entity == null ? model.permittable((Class<?>) given) : entity.type();
    Set<String> readable = new TreeSet<>(columns(actor, type.spec().readable(route), type, entity));
    type.mapped().written().stream()
        .map(MappedAttribute::name)
        .filter(name -> !type.mapped().attributes().contains(name))
        .forEach(readable::add);
    return Collections.unmodifiableSet(readable);
  }

  /** The attributes that some clauses give, where two that map one column go together. */
  public Set<String> columns(
      ResolvedActor actor,
      List<RouteSpec.FieldClause> clauses,
      EntityClass type,
      @Nullable ResolvedEntity entity) {
    return Decider.fields(
        clauses,
        type.mapped().attributes(),
        (name, fields) -> Objects.requireNonNull(type.mapped().written(name)).isAmong(fields),
        rule -> holds(actor, rule, entity));
  }
}
