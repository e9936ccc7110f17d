package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the routes whose decision could come back to itself by {@code allowed}. */
record RouteCycles(Model model) {
  /** The decision for a route on an entity of a class or its subclasses. */
  record Step(EntityClass type, String route) {}

  void check(Mistakes mistakes) {
    for (EntityClass type : model.classes()) {
      for (String route : type.spec().routes().keySet()) {
        Step start = new Step(type, route);
        if (asked(start).anyMatch(next -> leadsTo(next, start, new HashSet<>()))) {
          mistakes.add(
              type.javaClass(),
              "the route "
                  + Names.quote(route)
                  + " can reach itself by allowed(); remove one rule of this cycle, and use parent for a tree");
        }
      }
    }
  }

  private boolean leadsTo(Step from, Step goal, Set<Step> seen) {
    for (EntityClass type : from.type.concreteClasses()) {
      Step at = new Step(type, from.route);
      AttributePath parent = type.parentFor(from.route);
      Stream<Step> above =
          Stream.ofNullable(parent)
              .map(path -> new Step(model.permittable(path.endClass()), from.route));
      if (at.equals(goal)
          || (seen.add(at)
              && Stream.concat(asked(at), above).anyMatch(next -> leadsTo(next, goal, seen)))) {
        return true;
      }
    }
    return false;
  }

  private Stream<Step> asked(Step step) {
    return Stream.ofNullable(step.type.spec().routes().get(step.route))
        .flatMap(RouteSpec::rules)
        .flatMap(rule -> asked(rule, step.type.javaClass()));
  }

  /** What is unknown here, {@link RuleChecks} reports. */
  private Stream<Step> asked(Condition rule, Class<?> entity) {
    if (rule instanceof Condition.Allowed other) {
      return Stream.ofNullable(model.find(entity))
          .map(type -> new Step(type, model.resolve(other.route())));
    }
    Optional<Class<?>> inner =
        rule instanceof Condition.Via via
            ? model
                .mapping()
                .findPath(entity, via.path())
                .filter(AttributePath::endsInEntity)
                .map(AttributePath::endClass)
            : Optional.of(entity);
    return inner.stream().flatMap(type -> rule.parts().stream().flatMap(part -> asked(part, type)));
  }
}
