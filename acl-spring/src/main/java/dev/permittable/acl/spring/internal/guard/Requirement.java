package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.spring.internal.guard.input.WriteRight;
import java.util.List;
import java.util.Optional;

/** One thing that must hold before a handler or a method runs. */
public interface Requirement {
  /** Why it does not hold; empty if it does. */
  Optional<Denial> check(GuardedCall call);

  /** The path variables, or parameters, that it reads. */
  default List<String> variables() {
    return List.of();
  }

  /** Whether it says which fields a request may write. */
  default boolean limitsWrites() {
    return false;
  }

  /** Those fields; empty if the entity has gone since the check. */
  default Optional<WriteRight> writeRight(GuardedCall call) {
    return Optional.empty();
  }
}
