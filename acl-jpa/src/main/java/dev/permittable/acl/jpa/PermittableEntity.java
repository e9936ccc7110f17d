package dev.permittable.acl.jpa;

import dev.permittable.acl.jpa.internal.session.pending.EntityLink;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;

/**
 * A superclass that gives a {@code @Permittable} entity the methods of {@link HasPermissions}. It
 * maps no column. A deserialized copy is detached and carries no entries. Not thread-safe.
 */
public abstract class PermittableEntity implements HasPermissions, Serializable {
  private static final long serialVersionUID = 1L;

  private transient PermissionsLink link = PermissionsLink.create();

  /** For subclasses. */
  protected PermittableEntity() {}

  @Override
  public PermissionsLink permissionsLink() {
    return link;
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    link = EntityLink.detached();
  }
}
