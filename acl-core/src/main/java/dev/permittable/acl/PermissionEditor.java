package dev.permittable.acl;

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
}
