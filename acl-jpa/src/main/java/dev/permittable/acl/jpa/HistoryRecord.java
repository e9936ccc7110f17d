package dev.permittable.acl.jpa;

import dev.permittable.acl.Access;
import dev.permittable.acl.Subject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One change to one entry, membership, grant, inclusion, role or action. Its {@link #kind} says
 * what became of that thing, so an entry that was removed is a {@code RESET}. For a direct grant,
 * {@link #role} is the role that backs it. Immutable. Only the library implements this.
 */
public interface HistoryRecord extends Change {
  /** What was stored. Immutable. Only the library implements this. */
  interface Value {
    /** An entry's value; {@code ALLOW} for anything else. */
    Access access();

    /** Whether it is an entry that was copied from the mask. */
    boolean seeded();

    /** When the entry or membership was to end, or null if it was permanent. */
    @Nullable Instant expiresAt();

    /** The description of a role or action; otherwise empty. */
    String description();
  }

  /** When the change was written, by the library's clock. */
  Instant time();

  /** Who made it, or null if nobody was signed in or stated. */
  @Nullable Subject actor();

  /** What brought it about, such as {@code DELETE_ROLE} for an {@code UNASSIGN}; or its kind. */
  Kind cause();

  /** The old value; null if nothing was stored, or it had ended. For an entry the mask answered. */
  @Nullable Value before();

  /** The new value; null if nothing is stored any more. */
  @Nullable Value after();
}
