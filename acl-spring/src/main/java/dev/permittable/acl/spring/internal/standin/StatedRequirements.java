package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.RequireRule;
import dev.permittable.acl.spring.internal.guard.Denial;
import dev.permittable.acl.spring.internal.guard.Requirement;
import dev.permittable.acl.spring.internal.guard.RequirementFactory;
import java.util.Optional;

/** Makes requirements that load nothing: they ask the stated actor about the class. */
final class StatedRequirements implements RequirementFactory {
  @Override
  public Requirement route(String route, RequireRoute declared) {
    Class<?> type = declared.entity() == void.class ? declared.type() : declared.entity();
    return call -> Denial.from(() -> call.actor().check(route, type));
  }

  @Override
  public Requirement rule(RequireRule declared) {
    String rule = declared.value();
    return call ->
        (declared.entity() == void.class
                ? call.actor().satisfies(rule)
                : call.actor().satisfies(rule, declared.entity()))
            ? Optional.empty()
            : Optional.of(Denial.ofRule(rule, null));
  }
}
