package dev.permittable.acl.spring.admin;

/** One address of the admin pages. Each call runs in a transaction of its own. */
interface Page {
  /** An {@link IllegalArgumentException} becomes a page that shows its message. */
  Reply show(Visit visit);

  /** An {@link IllegalArgumentException} rolls back, and the page shows its message. */
  default Reply submit(Visit visit) {
    throw new IllegalArgumentException("This page has nothing to save");
  }

  /** Unless a page says that it asks {@link Target} itself, it takes the application-wide right. */
  default boolean checksItsOwnRight() {
    return false;
  }
}
