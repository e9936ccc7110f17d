package dev.permittable.acl.spring.internal.admin.page;

import dev.permittable.acl.spring.internal.admin.part.AdminRequest;
import dev.permittable.acl.spring.internal.admin.part.Reply;

/** One address of the admin pages. Each call runs in a transaction of its own. */
public interface AdminPage {
  /** An {@link IllegalArgumentException} becomes a page that shows its message. */
  Reply show(AdminRequest request);

  /** An {@link IllegalArgumentException} rolls back, and the page shows its message. */
  default Reply submit(AdminRequest request) {
    throw new IllegalArgumentException("This page has nothing to save");
  }

  /**
   * Unless a page says that it asks {@code ManagedEntity} itself, it takes the application-wide
   * right.
   */
  default boolean checksItsOwnRight() {
    return false;
  }
}
