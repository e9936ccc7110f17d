package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.mask.UnitPolicy;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.rule.Fields;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds the mistakes in masks and policies that show only against the whole persistence unit. */
record DeclarationChecks(Model model, Map<String, Class<?>> entityNames, Mistakes mistakes) {

  void run(Set<String> outsideTypes) {
    RuleChecks rules = new RuleChecks(model, mistakes);
    checkUnit(rules, outsideTypes);
    for (EntityClass type : model.classes()) {
      EntitySpec spec = type.spec();
      spec.rules().values().forEach(rule -> rules.check(spec.type(), rule));
      for (RouteSpec route : spec.routes().values()) {
        route.mask().keySet().stream()
            .flatMap(key -> Stream.ofNullable(SubjectKeys.parse(key)))
            .forEach(
                subject ->
                    mistakes.attempt(
                        spec.type(), List.of(route.route()), () -> checkSubject(subject)));
        route.rules().forEach(rule -> rules.check(spec.type(), rule));
        for (RouteSpec.FieldClause clause : route.fieldClauses().toList()) {
          Optional.ofNullable(clause.when()).ifPresent(rule -> rules.check(spec.type(), rule));
          checkFields(type, clause.fields());
        }
      }
      spec.unmatched()
          .forEach(
              (policy, patterns) ->
                  patterns.forEach(pattern -> checkUnmatched(type, policy, pattern)));
    }
    new RouteCycles(model).check(mistakes);
  }

  private void checkUnit(RuleChecks rules, Set<String> outsideTypes) {
    UnitPolicy unit = model.policy();
    unit.actions()
        .forEach(
            (action, spec) -> {
              spec.rules()
                  .filter(rule -> !Certainty.needsEntity(rule))
                  .forEach(rule -> rules.check(unit.type(), rule));
              if (!model.resolve(action).equals(action)) {
                mistakes.add(
                    unit.type(),
                    "the action "
                        + Names.quote(action)
                        + " is an alias; name it "
                        + Names.quote(model.resolve(action)));
              }
            });
    Set<String> known = new TreeSet<>(outsideTypes);
    known.addAll(model.subjectTypes().keySet());
    unit.reserved()
        .forEach(
            (role, types) ->
                types.stream()
                    .filter(type -> !known.contains(type))
                    .forEach(
                        type ->
                            mistakes.add(
                                unit.type(),
                                "the role "
                                    + Names.quote(role)
                                    + " is reserved for "
                                    + Names.quote(type)
                                    + ", which is neither @Permitted nor in permittable.subject_types"
                                    + Suggestions.forName(type, known))));
  }

  /** A denial that names nobody would be a silent allow, so near misses are mistakes. */
  private void checkSubject(Subject subject) {
    Hierarchy hierarchy = model.subjectTypes().get(subject.type());
    if (hierarchy != null) {
      String id = hierarchy.ids().canonical(subject.id());
      if (!subject.id().equals(id)) {
        throw new IllegalArgumentException(
            Names.quote(subject)
                + " has no id of "
                + hierarchy.rootClass().getSimpleName()
                + (id == null ? "; give one of its id type" : "; write it as " + Names.quote(id)));
      }
    } else if (!subject.isRole()) {
      List<String> known =
          Stream.concat(Stream.of("role"), model.subjectTypes().keySet().stream().sorted())
              .toList();
      if (entityNames.containsKey(subject.type())
          || known.stream().anyMatch(subject.type()::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            Names.quote(subject)
                + " does not have the type of a @Permitted entity"
                + Suggestions.forName(subject.type(), known));
      }
    }
  }

  private void checkFields(EntityClass type, Fields fields) {
    for (String field : fields.names()) {
      if (!type.mapped().attributes().contains(field)) {
        mistakes.add(
            type.javaClass(),
            "the field "
                + Names.quote(field)
                + " is not a writable attribute"
                + Suggestions.forName(field, type.mapped().attributes()));
      }
    }
  }

  /**
   * A shared policy may name another entity's routes, but a rule must never be dropped unnoticed.
   */
  private void checkUnmatched(EntityClass type, Class<?> policy, String pattern) {
    Hierarchy above = type.parentHierarchy();
    boolean inherited =
        policy != model.policy().type()
            && above != null
            && type.concreteClasses().contains(type)
            && above.reachableRoutes().stream()
                .flatMap(route -> model.spellings(route).stream())
                .anyMatch(pattern::equals);
    boolean usedElsewhere =
        model.classes().stream()
            .flatMap(other -> Stream.ofNullable(other.spec().unmatched().get(policy)))
            .anyMatch(unmatched -> !unmatched.contains(pattern));
    String start =
        "its policy " + policy.getSimpleName() + " names the route " + Names.quote(pattern);
    if (inherited) {
      mistakes.add(
          type.javaClass(),
          start
              + ", which only an ancestor declares, so the rules would not apply here; add @Mask(route = "
              + Names.quote(pattern)
              + ")");
    } else if (!usedElsewhere) {
      mistakes.add(
          type.javaClass(),
          start
              + ", which it does not declare"
              + Suggestions.forName(pattern, type.spec().routes().keySet()));
    }
  }
}
