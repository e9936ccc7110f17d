package dev.permittable.acl.internal.mask;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.rule.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one class declares about one route.
 *
 * @param mask the allows and denies, by subject key
 * @param allowing its own allowing rules, and then those of the routes that imply it
 * @param above the routes of the class that imply it, nearest first
 */
public record RouteSpec(
    String route,
    Map<String, Access> mask,
    List<Condition> required,
    List<Condition> allowing,
    List<FieldClause> writable,
    List<FieldClause> readable,
    List<Level> above) {
  /**
   * A route whose allows count for a lower one.
   *
   * @param allowing those of its rules that neither the lower route nor a nearer one has
   */
  public record Level(String route, Map<String, Access> mask, List<Condition> allowing) {}

  /** Fields that an allowed actor may write or read, if the rule holds or there is none. */
  public record FieldClause(Fields fields, @Nullable Condition when) {}

  public static RouteSpec of(String route, Map<String, Access> mask, List<Condition> allowing) {
    return new RouteSpec(route, mask, List.of(), allowing, List.of(), List.of(), List.of());
  }

  /** The routes whose allows count for this one: itself, and then those above it. */
  public List<String> routeAndAbove() {
    return Stream.concat(Stream.of(route), above.stream().map(Level::route)).toList();
  }

  /** The route above that brings this allowing rule, or null if the rule is this route's own. */
  public @Nullable String impliedBy(Condition rule) {
    for (Level level : above) {
      if (level.allowing().contains(rule)) {
        return level.route();
      }
    }
    return null;
  }

  public Access maskValue(String subjectKey) {
    return mask.getOrDefault(subjectKey, Access.UNSET);
  }

  /** Whether its mask, or that of a level above, allows the subject. */
  public boolean maskAllows(String subjectKey) {
    return maskValue(subjectKey) == Access.ALLOW
        || above.stream().anyMatch(level -> level.mask().get(subjectKey) == Access.ALLOW);
  }

  /** Whether one of those masks has an entry for a role. */
  public boolean namesRole() {
    return namesRole(mask)
        || (!above.isEmpty() && above.stream().anyMatch(level -> namesRole(level.mask())));
  }

  private static boolean namesRole(Map<String, Access> mask) {
    return !mask.isEmpty()
        && mask.keySet().stream().anyMatch(key -> key.startsWith(SubjectKeys.ROLE_PREFIX));
  }

  /** The rules that take part in the decision. */
  public Stream<Condition> rules() {
    return Stream.concat(required.stream(), allowing.stream());
  }

  /** Those, and the conditions of its field clauses. */
  public Stream<Condition> conditions() {
    return Stream.concat(
        rules(), fieldClauses().flatMap(clause -> Stream.ofNullable(clause.when())));
  }

  public Stream<FieldClause> fieldClauses() {
    return Stream.concat(writable.stream(), readable.stream());
  }

  RouteSpec plus(PolicyDraft.Section more) {
    return new RouteSpec(
        route,
        mask,
        joined(required, more.required()),
        joined(allowing, more.allowing()),
        joined(writable, more.writable()),
        joined(readable, more.readable()),
        above);
  }

  RouteSpec below(List<RouteSpec> implying) {
    List<Condition> rules = allowing;
    List<Level> levels = new ArrayList<>();
    for (RouteSpec upper : implying) {
      List<Condition> more = new ArrayList<>(upper.allowing);
      more.removeAll(rules);
      rules = joined(rules, more);
      levels.add(new Level(upper.route, upper.mask, List.copyOf(more)));
    }
    return new RouteSpec(route, mask, required, rules, writable, readable, List.copyOf(levels));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
