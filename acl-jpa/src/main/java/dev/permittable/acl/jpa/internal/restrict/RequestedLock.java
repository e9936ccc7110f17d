package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.jpa.internal.restrict.rewrite.Locks;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import org.hibernate.LockMode;

/**
 * The lock mode among the arguments of {@code find} or {@code refresh}. Hibernate would force an
 * increment on all that it loads with the entity, hidden or not, so that is done in a second step.
 */
final class RequestedLock {
  private final Object[] withoutIncrement;
  private LockMode mode = LockMode.NONE;

  RequestedLock(Object[] arguments) {
    withoutIncrement = lowered(arguments);
  }

  /** JPA 3.2 passes options as an array, whose type must stay. */
  private Object[] lowered(Object[] options) {
    Object[] lowered = options.clone();
    for (int i = 0; i < options.length; i++) {
      if (options[i] instanceof Object[] nested) {
        lowered[i] = lowered(nested);
      } else if (options[i] instanceof LockModeType || options[i] instanceof LockMode) {
        mode =
            options[i] instanceof LockModeType type
                ? LockMode.fromJpaLockMode(type)
                : (LockMode) options[i];
        if (Locks.increments(mode)) {
          lowered[i] =
              mode == LockMode.PESSIMISTIC_FORCE_INCREMENT
                  ? LockModeType.PESSIMISTIC_WRITE
                  : LockModeType.NONE;
        }
      }
    }
    return lowered;
  }

  boolean isAny() {
    return mode != LockMode.NONE;
  }

  Object[] withoutIncrement() {
    return withoutIncrement;
  }

  void increment(EntityManager entityManager, Object entity) {
    if (Locks.increments(mode)) {
      entityManager.lock(entity, mode.toJpaLockMode());
    }
  }
}
