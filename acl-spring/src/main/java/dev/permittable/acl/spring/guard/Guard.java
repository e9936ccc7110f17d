package dev.permittable.acl.spring.guard;

import java.util.List;
import java.util.Optional;

/** All that one handler requires, and how it answers a refusal. */
record Guard(List<Requirement> requirements, Response response) {
  static final Guard OPEN = new Guard(List.of(), Response.FORBIDDEN);

  boolean isOpen() {
    return requirements.isEmpty();
  }

  /** Why the first requirement that fails does so. */
  Optional<Denial> check(Visit visit) {
    for (Requirement requirement : requirements) {
      Optional<Denial> denial = requirement.check(visit);
      if (denial.isPresent()) {
        return denial;
      }
    }
    return Optional.empty();
  }
}
