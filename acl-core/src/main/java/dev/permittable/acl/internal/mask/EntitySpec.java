package dev.permittable.acl.internal.mask;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one class declares, with what it inherits.
 *
 * @param routes by route, in the order of the masks, and then those that they imply
 * @param parent the parent attribute, or null
 * @param aliases from each alias to the declared route it stands for
 * @param rules the named rules of the policies
 * @param unmatched the routes that each policy names but this class does not declare
 */
public record EntitySpec(
    Class<?> type,
    Map<String, RouteSpec> routes,
    @Nullable String parent,
    boolean seed,
    Map<String, String> aliases,
    Map<String, Condition> rules,
    Map<Class<?>, Set<String>> unmatched) {

  /** Reads a class on its own, for use with no persistence unit. */
  public static EntitySpec of(Class<?> type) {
    return of(type, List.of(type), UnitPolicy.NONE);
  }

  /** The same with the levels that some classes declare, itself among them. */
  public static EntitySpec of(Class<?> type, Collection<Class<?>> unit, UnitPolicy policy) {
    if (!type.isAnnotationPresent(Permittable.class)) {
      throw notPermittable(type);
    }
    Mistakes mistakes = new Mistakes();
    EntitySpec spec = read(type, Levels.read(unit, mistakes), policy, mistakes);
    mistakes.throwIfAny();
    return spec;
  }

  /** Reads a class, noting its mistakes. One without annotations declares nothing. */
  public static EntitySpec read(Class<?> type, Levels levels, UnitPolicy unit, Mistakes mistakes) {
    List<Permittable> annotations = TypeNames.declared(type, Permittable.class);
    Map<String, RouteSpec> routes = Masks.read(type, mistakes);
    levels.declareImplied(routes);
    Map<String, String> aliases = Aliases.read(type, annotations, routes.keySet(), mistakes);
    Policies policies = new Policies(type, routes, aliases, mistakes);
    annotations.stream()
        .flatMap(annotation -> Arrays.stream(annotation.policy()))
        .distinct()
        .forEach(policies::apply);
    policies.apply(unit);
    levels.passDown(routes);
    return new EntitySpec(
        type,
        Collections.unmodifiableMap(routes),
        annotations.stream()
            .map(Permittable::parent)
            .filter(name -> !name.isEmpty())
            .reduce((inherited, own) -> own)
            .orElse(null),
        annotations.stream().allMatch(Permittable::seed),
        aliases,
        policies.namedRules(),
        policies.unmatched());
  }

  public static IllegalArgumentException notPermittable(Class<?> type) {
    return new IllegalArgumentException(
        type.getName()
            + " has no permissions; annotate it @Permittable and map it in this persistence unit");
  }

  /** The declared route, for a write. */
  public RouteSpec declared(String route) {
    RouteSpec spec = routes.get(route);
    if (spec == null) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + " declares no route "
              + Names.quote(route)
              + Suggestions.forName(route, routes.keySet()));
    }
    return spec;
  }

  /** The clauses on what may be written; none if the class does not declare the route. */
  public List<RouteSpec.FieldClause> writable(@Nullable String route) {
    RouteSpec spec = routes.get(route);
    return spec == null ? List.of() : spec.writable();
  }

  /** The same on what may be read. */
  public List<RouteSpec.FieldClause> readable(@Nullable String route) {
    RouteSpec spec = routes.get(route);
    return spec == null ? List.of() : spec.readable();
  }

  /** The routes of this class that one of them implies. */
  public List<String> implied(String route) {
    return routes.values().stream()
        .filter(lower -> lower.above().stream().anyMatch(level -> level.route().equals(route)))
        .map(RouteSpec::route)
        .toList();
  }

  /** The routes that each attribute which a mask names as an owner gives, implied ones included. */
  public Map<String, Set<String>> owners() {
    Map<String, Set<String>> owners = Masks.owners(type);
    owners
        .values()
        .forEach(given -> List.copyOf(given).forEach(route -> given.addAll(implied(route))));
    return owners;
  }

  public Condition rule(String name) {
    Condition rule = rules.get(name);
    if (rule == null) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + " has no rule named "
              + Names.quote(name)
              + Suggestions.forName(name, rules.keySet()));
    }
    return rule;
  }

  /** Whether a mask has an entry for the subject. */
  public boolean names(String subjectKey) {
    return routes.values().stream().anyMatch(route -> route.mask().containsKey(subjectKey));
  }

  /** The keys of all that the masks have entries for. */
  public Stream<String> maskSubjects() {
    return routes.values().stream().flatMap(route -> route.mask().keySet().stream()).distinct();
  }
}
