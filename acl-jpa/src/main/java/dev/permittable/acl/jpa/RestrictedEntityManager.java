package dev.permittable.acl.jpa;

import jakarta.persistence.EntityManager;

/**
 * A view of an entity manager, from {@link Actor#restrict}. It shares the persistence context and
 * the transaction, and is as thread-safe as the entity manager. Only the library implements this.
 *
 * <p>A query gives what it would give if the rows that the actor may not reach were absent, or it
 * is refused with an {@link IllegalArgumentException} when it is created. Native SQL, stored
 * procedures and unwrapping the session are refused. {@code find} gives null for such a row, {@code
 * getReference} throws, and {@code merge}, {@code remove}, {@code refresh} and {@code lock} throw
 * {@link dev.permittable.acl.ForbiddenException}.
 *
 * <p>The associations of a loaded entity are not filtered.
 */
public interface RestrictedEntityManager extends EntityManager {
  /** A view that restricts this class too. A class that is named twice needs both routes. */
  RestrictedEntityManager restrict(Class<?> type, String route);
}
