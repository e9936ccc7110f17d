package dev.permittable.acl.internal.mask;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.rule.Policy;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the policy of a persistence unit declares. Immutable. */
public final class UnitPolicy {
  public static final UnitPolicy NONE = new UnitPolicy(Policy.class, new PolicyDraft());

  private final Class<?> type;
  private final PolicyDraft draft;
  private final Map<String, RouteSpec> actions = new TreeMap<>();

  private UnitPolicy(Class<?> type, PolicyDraft draft) {
    this.type = type;
    this.draft = draft;
    draft.actions.forEach(
        section ->
            section
                .patterns()
                .forEach(
                    action ->
                        actions.put(
                            action,
                            actions
                                .getOrDefault(action, RouteSpec.of(action, Map.of(), List.of()))
                                .plus(section))));
  }

  /** Runs a policy, given as an instance or a class, and notes its mistakes. */
  public static UnitPolicy read(Object given, Mistakes mistakes) {
    Class<?> type = given instanceof Class<?> named ? named : given.getClass();
    PolicyDraft draft =
        PolicyDraft.of(
            type,
            () ->
                given instanceof Policy policy
                    ? policy
                    : PolicyDraft.instantiate(type.asSubclass(Policy.class)),
            mistakes);
    UnitPolicy unit = draft == null ? NONE : new UnitPolicy(type, draft);
    unit.check(mistakes);
    return unit;
  }

  private void check(Mistakes mistakes) {
    actions.forEach(
        (action, spec) -> {
          if (spec.fieldClauses().findAny().isPresent()) {
            mistakes.add(
                type, "the action " + Names.quote(action) + " has no fields; name them on a route");
          }
          spec.rules()
              .filter(Certainty::needsEntity)
              .forEach(
                  rule ->
                      mistakes.add(
                          type,
                          "the rule "
                              + Names.quote(rule.name())
                              + " needs an entity, which the action "
                              + Names.quote(action)
                              + " has not; compare actor(...) or argument(...), or use aboutActor"));
          if (asks(action, action, new HashSet<>())) {
            mistakes.add(
                type,
                "the action "
                    + Names.quote(action)
                    + " leads back to itself by canApplicationWide; remove one rule of this cycle");
          }
        });
    draft.anonymousRoles.stream()
        .filter(draft.reserved::containsKey)
        .forEach(
            role ->
                mistakes.add(
                    type,
                    "the role "
                        + Names.quote(role)
                        + " is reserved, so no anonymous actor can hold it; keep one of the two"));
  }

  private boolean asks(String from, String wanted, Set<String> seen) {
    return seen.add(from)
        && Stream.ofNullable(actions.get(from))
            .flatMap(RouteSpec::rules)
            .flatMap(Condition::flattened)
            .anyMatch(
                rule ->
                    rule instanceof Condition.Can can
                        && (can.action().equals(wanted) || asks(can.action(), wanted, seen)));
  }

  public Class<?> type() {
    return type;
  }

  PolicyDraft draft() {
    return draft;
  }

  /** The application-wide actions that have rules. */
  public Map<String, RouteSpec> actions() {
    return actions;
  }

  /** Its named rules that are attached to no route. */
  public Stream<Condition> looseRules() {
    return Stream.concat(
            draft.registered().stream(),
            actions.values().stream().flatMap(RouteSpec::rules).flatMap(Condition::flattened))
        .filter(rule -> rule instanceof Condition.Labelled labelled && labelled.label() != null);
  }

  public Set<String> anonymousRoles() {
    return draft.anonymousRoles;
  }

  /** The subject types that may hold each reserved role. */
  public Map<String, Set<String>> reserved() {
    return draft.reserved;
  }

  /** Whether the role is kept from a subject, or with null from anonymous actors. */
  public boolean bars(String role, @Nullable Subject subject) {
    Set<String> types = draft.reserved.get(role);
    return types != null
        && (subject == null || !(subject.isRole() || types.contains(subject.type())));
  }
}
