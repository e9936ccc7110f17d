package dev.permittable.acl.jpa;

import dev.permittable.acl.jpa.internal.session.pending.EntityLink;

/**
 * The one transient field of a {@link HasPermissions} entity. The library ties it to the entity
 * manager that holds the entity, and keeps the edits of a new entity in it. Only the library
 * implements this.
 */
public interface PermissionsLink {
  /** A link for one entity. */
  static PermissionsLink create() {
    return new EntityLink();
  }
}
