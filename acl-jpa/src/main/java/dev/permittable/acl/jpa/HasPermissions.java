package dev.permittable.acl.jpa;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.jpa.internal.change.entry.EntityPermissions;
import org.jspecify.annotations.Nullable;

/**
 * Puts the permission methods on a {@code @Permittable} entity that has its own superclass; others
 * extend {@link PermittableEntity}.
 *
 * <pre>{@code
 * private final transient PermissionsLink link = PermissionsLink.create();
 *
 * public PermissionsLink permissionsLink() { return link; }
 * }</pre>
 *
 * <p>The methods work on new and managed entities and on proxies. On a detached one they throw an
 * {@link IllegalStateException}; use {@link Acl#on} there. Not thread-safe, like the entity.
 */
public interface HasPermissions {
  /** The entity's link, for the library to use; null after deserialization. */
  @Nullable PermissionsLink permissionsLink();

  /** The same as {@link Acl#on} gives. It is marked transient, so Jackson leaves it out. */
  @java.beans.Transient
  default Permissions getPermissions() {
    return EntityPermissions.own(this);
  }

  /** See {@link Permissions#permission(String)}. */
  default @Nullable Boolean permission(String route) {
    return getPermissions().permission(route);
  }

  /** See {@link Permissions#permission(String, Object)}. */
  default @Nullable Boolean permission(String route, @Nullable Object subject) {
    return getPermissions().permission(route, subject);
  }
}
