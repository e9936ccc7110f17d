package dev.permittable.acl;

import java.time.Instant;

/**
 * Changes entries. A subject is a {@link Permitted} entity or a {@link Subject}. An undeclared
 * route, a null subject, any other object, an entity that does not exist and a deleted role are
 * refused with an {@link IllegalArgumentException} before anything changes. Writes to a stored
 * entity need a transaction and lock its row, as an update would.
 *
 * <p>Not thread-safe. Only the library implements this.
 */
public interface PermissionEditor {
  /** Allows the route to everyone. */
  void allow(String route);

  /** Allows the route to one subject. */
  void allow(String route, Object subject);

  /** Denies the route to everyone. */
  void deny(String route);

  /** Denies the route to one subject. */
  void deny(String route, Object subject);

  /** Stores an entry for everyone that has no opinion and hides the mask's value. */
  void unset(String route);

  /** Stores an entry for one subject that has no opinion and hides the mask's value. */
  void unset(String route, Object subject);

  /** Returns the entry for everyone to the mask's value. */
  void reset(String route);

  /** Returns one subject's entry to the mask's value, which removes it if the mask has none. */
  void reset(String route, Object subject);

  /** Returns every entry to the mask. */
  void resetAll();

  /**
   * An editor whose allows, denies and unsets end at an instant. From then on, by the library's
   * clock, such an entry counts as never stored: the mask answers, and not what the entry replaced.
   * A later write without an end makes it permanent. A reset has no end, so that editor refuses one
   * with an {@link IllegalStateException}.
   *
   * @param end in the years 1970 to 9999, and kept to the microsecond; it may have passed
   */
  default PermissionEditor until(Instant end) {
    throw new UnsupportedOperationException(getClass().getName() + " cannot store an end");
  }
}
