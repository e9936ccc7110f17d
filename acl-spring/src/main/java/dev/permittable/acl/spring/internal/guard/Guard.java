package dev.permittable.acl.spring.internal.guard;

import java.util.List;
import java.util.Optional;

/** All that one handler requires, and how it answers a refusal. */
public record Guard(List<Requirement> requirements, RefusalChoice response) {
  static final Guard OPEN = new Guard(List.of(), RefusalChoice.FORBIDDEN);

  public boolean isOpen() {
    return requirements.isEmpty();
  }

  /** Why the first requirement that fails does so. */
  public Optional<Denial> check(GuardedCall call) {
    for (Requirement requirement : requirements) {
      Optional<Denial> denial = requirement.check(call);
      if (denial.isPresent()) {
        return denial;
      }
    }
    return Optional.empty();
  }
}
