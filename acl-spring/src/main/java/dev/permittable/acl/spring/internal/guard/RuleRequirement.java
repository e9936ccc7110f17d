package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.guard.RequireRule;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link RequireRule}. */
record RuleRequirement(String rule, @Nullable PathEntity entity, Acl acl) implements Requirement {
  @Override
  public List<String> variables() {
    return entity == null ? List.of() : List.of(entity.variable());
  }

  @Override
  public Optional<Denial> check(GuardedCall call) {
    if (entity == null) {
      return call.actor().satisfies(rule)
          ? Optional.empty()
          : Optional.of(Denial.ofRule(rule, null));
    }
    Object found = entity.load(call).orElse(null);
    if (found == null) {
      return Optional.of(Denial.missing(entity.type().getSimpleName(), call.variables()));
    }
    return call.actor().satisfies(rule, found)
        ? Optional.empty()
        : Optional.of(Denial.ofRule(rule, acl.on(found).entity()));
  }
}
