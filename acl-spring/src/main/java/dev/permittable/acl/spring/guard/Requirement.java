package dev.permittable.acl.spring.guard;

import java.util.List;
import java.util.Optional;

/** One thing that must hold before a handler runs. */
interface Requirement {
  /** Why it does not hold; empty if it does. */
  Optional<Denial> check(Visit visit);

  /** The path variables that it reads. */
  default List<String> variables() {
    return List.of();
  }
}
