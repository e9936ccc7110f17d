package dev.permittable.acl.spring.guard;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Acl;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A {@link RequireRule}. */
final class RuleRequirement implements Requirement {
  private final String rule;
  private final Acl acl;
  private final @Nullable PathEntity entity;

  RuleRequirement(RequireRule declared, GuardContext context) {
    this.rule = declared.value();
    this.acl = context.acl();
    this.entity =
        declared.entity() == void.class
            ? null
            : new PathEntity(declared.entity(), declared.id(), declared.by(), context);
    Set<String> known = new TreeSet<>();
    for (Class<?> type : entity == null ? context.entityClasses() : List.of(declared.entity())) {
      known.addAll(context.catalog().ruleNames(type));
    }
    if (!known.contains(rule)) {
      throw new IllegalArgumentException(
          "no policy has a rule named " + Names.quote(rule) + Suggestions.forName(rule, known));
    }
  }

  @Override
  public List<String> variables() {
    return entity == null ? List.of() : List.of(entity.variable());
  }

  @Override
  public Optional<Denial> check(Visit visit) {
    String reason = "The rule " + Names.quote(rule) + " does not hold.";
    if (entity == null) {
      return visit.actor().satisfies(rule) ? Optional.empty() : Optional.of(Denial.because(reason));
    }
    Object found = entity.load(visit).orElse(null);
    if (found == null) {
      return Optional.of(Denial.missing(entity.type(), visit.path()));
    }
    return visit.actor().satisfies(rule, found)
        ? Optional.empty()
        : Optional.of(new Denial(reason, null, null, acl.on(found).entity(), false));
  }
}
