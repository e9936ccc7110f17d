package dev.permittable.acl.spring.internal.guard;

import java.util.List;
import java.util.Optional;

/** One thing that must hold before a handler runs. */
public interface Requirement {
  /** Why it does not hold; empty if it does. */
  Optional<Denial> check(GuardedCall call);

  /** The path variables that it reads. */
  default List<String> variables() {
    return List.of();
  }
}
