package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Operand;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which decisions read only an entity's own columns, and which changes need no more than the update
 * route.
 */
public final class PlainColumns {
  private final Model model;
  private final Map<Class<?>, Set<MappedAttribute>> changes = new ConcurrentHashMap<>();
  private final Map<EntityClass, Map<String, Optional<List<MappedAttribute>>>> reads =
      new ConcurrentHashMap<>();

  PlainColumns(Model model) {
    this.model = model;
  }

  /**
   * The attributes of an enforced class whose change needs its update route, and that route's field
   * clauses, and nothing else. None where judging may run a rule in Java.
   */
  public Set<MappedAttribute> changes(Class<?> enforced) {
    return changes.computeIfAbsent(enforced, this::findChanges);
  }

  private Set<MappedAttribute> findChanges(Class<?> enforced) {
    EntityClass type = model.permittable(enforced);
    Enforcement routes = model.enforced().of(enforced);
    return model.enforced().runsJava(type.hierarchy())
        ? Set.of()
        : type.mapped().written().stream()
            .filter(
                one ->
                    one.twins().size() == 1
                        && one.targets().isEmpty()
                        && !one.ownsCollection()
                        && !one.isInverse())
            .filter(
                one ->
                    routes.owners().keySet().stream()
                        .noneMatch(path -> path.get(0).equals(one.name())))
            .filter(one -> !type.hierarchy().rows().restrictions().mayRead(one))
            .filter(one -> one.isAlwaysGivenBy(type.spec().readable(routes.read())))
            .collect(Collectors.toUnmodifiableSet());
  }

  /** What a decision reads of an entity of this class; empty if that is more than its columns. */
  public Optional<List<MappedAttribute>> reads(EntityClass type, String route) {
    return reads
        .computeIfAbsent(type, key -> new ConcurrentHashMap<>())
        .computeIfAbsent(route, key -> findReads(type, route));
  }

  private Optional<List<MappedAttribute>> findReads(EntityClass type, String route) {
    List<Condition> rules =
        Stream.ofNullable(type.spec().routes().get(route))
            .flatMap(RouteSpec::conditions)
            .flatMap(Condition::flattened)
            .toList();
    List<List<String>> paths = new ArrayList<>();
    Stream.ofNullable(type.spec().parent()).map(Condition::path).forEach(paths::add);
    for (Condition rule : rules) {
      if (Certainty.isOpaque(rule)
          || model.hasRules(rule)
          || rule instanceof Condition.Via
          || Certainty.actorPaths(rule).findAny().isPresent()) {
        return Optional.empty();
      } else if (rule instanceof Condition.OnPath onPath) {
        paths.add(onPath.path());
      }
      if (rule instanceof Condition.Compare compare
          && compare.operand() instanceof Operand.OfEntity other) {
        paths.add(other.path());
      }
    }
    List<MappedAttribute> read = new ArrayList<>();
    for (List<String> path : paths) {
      MappedAttribute first = type.mapped().written(path.get(0));
      List<AttributePath.Step> steps = model.mapping().path(type.javaClass(), path).steps();
      if (first == null
          || first.isInverse()
          || first.ownsCollection()
          || steps.stream().anyMatch(step -> step.plural() || step.filtered())
          || steps.subList(0, steps.size() - 1).stream().anyMatch(AttributePath.Step::joins)) {
        return Optional.empty();
      }
      read.addAll(first.twins());
    }
    return Optional.of(List.copyOf(read));
  }
}
