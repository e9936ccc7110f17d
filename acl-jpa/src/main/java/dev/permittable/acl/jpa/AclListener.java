package dev.permittable.acl.jpa;

import dev.permittable.acl.Decision;

/**
 * Observes decisions and changes. It is called on the caller's thread, so it must be thread-safe.
 */
public interface AclListener {
  /**
   * Called for each answer of {@code can} and {@code check}; not for {@code explain}, filters or
   * lists. An exception reaches the caller in place of the answer.
   */
  default void decided(Decision decision) {}

  /**
   * Called after the commit, for each edit made through {@link Acl} or an entity. Seeding, the
   * clean-up after a delete and maintenance are not reported. An exception is logged.
   */
  default void changed(Change change) {}
}
