package dev.permittable.acl.spring.internal.guard;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;

/**
 * All that one handler or method requires, and how a refusal is answered.
 *
 * @param transaction the one that it declares, if any
 */
public record Guard(
    List<GuardStep> steps, RefusalChoice response, @Nullable TransactionDefinition transaction) {
  /** Whether its transaction may write; the argument if it declares none. */
  public boolean writes(boolean otherwise) {
    return transaction == null ? otherwise : !transaction.isReadOnly();
  }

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
