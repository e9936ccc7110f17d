package dev.permittable.acl.spring.internal.guard;

import java.util.List;
import java.util.Optional;

/** All that one handler or method requires, and how a refusal is answered. */
public record Guard(List<GuardStep> steps, RefusalChoice response) {
  public boolean isOpen() {
    return steps.isEmpty();
  }

  public List<String> variables() {
    return steps.stream()
        .flatMap(step -> step.requirement().variables().stream())
        .distinct()
        .toList();
  }

  /** The requirements that say which fields a request may write. */
  public List<Requirement> writeLimits() {
    return steps.stream().map(GuardStep::requirement).filter(Requirement::limitsWrites).toList();
  }

  /** Why the first requirement that fails does so. */
  public Optional<Denial> check(GuardedCall call) {
    for (GuardStep step : steps) {
      Optional<Denial> denial = step.requirement().check(call);
      if (denial.isPresent()) {
        return denial.map(found -> found.answered(step.response()));
      }
    }
    return Optional.empty();
  }
}
