package dev.permittable.acl.internal.mask;

import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.rule.Policy;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Applies policies to the routes of one class. */
final class Policies {
  private final Class<?> type;
  private final Map<String, RouteSpec> routes;
  private final Map<String, String> aliases;
  private final Mistakes mistakes;
  private final Set<String> spokenFor = new HashSet<>();
  private final Map<String, Condition> named = new LinkedHashMap<>();
  private final Map<Class<?>, Set<String>> unmatched = new LinkedHashMap<>();

  Policies(
      Class<?> type,
      Map<String, RouteSpec> routes,
      Map<String, String> aliases,
      Mistakes mistakes) {
    this.type = type;
    this.routes = routes;
    this.aliases = aliases;
    this.mistakes = mistakes;
  }

  Map<String, Condition> namedRules() {
    return Collections.unmodifiableMap(named);
  }

  Map<Class<?>, Set<String>> unmatched() {
    return unmatched;
  }

  void apply(Class<? extends Policy> policy) {
    PolicyDraft draft = PolicyDraft.of(policy, () -> PolicyDraft.instantiate(policy), mistakes);
    if (draft != null && draft.speaksForUnit()) {
      mistakes.add(
          policy,
          "onAction, anonymousRole and reserveRole belong in the policy of the unit; move them to the class that permittable.policy names");
    } else if (draft != null) {
      apply(policy, draft, Set.of());
    }
  }

  /** Comes after the class's own policies. */
  void apply(UnitPolicy unit) {
    apply(unit.type(), unit.draft(), Set.copyOf(spokenFor));
  }

  /** Leaves some routes out of {@code otherwise()}. */
  private void apply(Class<?> policy, PolicyDraft draft, Set<String> spared) {
    Set<String> missing = new LinkedHashSet<>();
    Set<String> covered = new HashSet<>(spared);
    for (PolicyDraft.Section section : draft.sections()) {
      Set<String> matched = new LinkedHashSet<>();
      for (String pattern : section.patterns()) {
        List<String> matches = matching(pattern);
        if (matches.isEmpty()) {
          missing.add(pattern);
        }
        matched.addAll(matches);
      }
      matched.forEach(route -> attach(route, section));
      covered.addAll(matched);
    }
    List.copyOf(routes.keySet()).stream()
        .filter(route -> !covered.contains(route))
        .forEach(route -> attach(route, draft.otherwise()));
    spokenFor.addAll(draft.otherwise().isEmpty() ? covered : routes.keySet());
    draft.registered().forEach(this::name);
    unmatched.put(policy, missing);
  }

  private List<String> matching(String pattern) {
    return Stream.concat(routes.keySet().stream(), aliases.keySet().stream())
        .filter(
            name ->
                pattern.startsWith("*#")
                    ? name.endsWith(pattern.substring(1))
                    : name.equals(pattern))
        .map(name -> aliases.getOrDefault(name, name))
        .toList();
  }

  private void attach(String route, PolicyDraft.Section section) {
    routes.computeIfPresent(route, (key, spec) -> spec.plus(section));
    section.required().forEach(this::name);
    section.allowing().forEach(this::name);
    Stream.concat(section.writable().stream(), section.readable().stream())
        .flatMap(clause -> Stream.ofNullable(clause.when()))
        .forEach(this::name);
  }

  /** Notes the names in a rule, except those inside {@code via}, which are about another entity. */
  private void name(Condition rule) {
    if (rule instanceof Condition.Labelled labelled && labelled.label() != null) {
      if (named.putIfAbsent(rule.name(), rule) instanceof Condition.Labelled other
          && !other.inner().equals(labelled.inner())) {
        mistakes.add(
            type,
            "two different rules are named "
                + Names.quote(rule.name())
                + "; rename one, or share one instance");
      }
    }
    if (!(rule instanceof Condition.Via)) {
      rule.parts().forEach(this::name);
    }
  }
}
