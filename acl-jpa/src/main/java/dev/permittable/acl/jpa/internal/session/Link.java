package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.jpa.HasPermissions;
import dev.permittable.acl.jpa.PermissionsLink;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Ties an entity to the session that manages it, without keeping that session alive. */
public final class Link implements PermissionsLink {
  private static final WeakReference<Work> NO_SESSION = new WeakReference<>(null);

  private @Nullable WeakReference<Work> work;
  private @Nullable Draft draft;

  public static Link detached() {
    Link link = new Link();
    link.work = NO_SESSION;
    return link;
  }

  /** Null if the entity has no link, as after deserialization skipped its transient field. */
  public static @Nullable Link of(Object entity) {
    return entity instanceof HasPermissions holder && holder.permissionsLink() instanceof Link link
        ? link
        : null;
  }

  public void attach(Work to) {
    work = to.handle();
  }

  /** Marks an original whose life goes on in a merged copy. */
  public void retire() {
    if (work == null) {
      work = NO_SESSION;
    }
  }

  public boolean wasEverAttached() {
    return work != null;
  }

  /** The work of the open session that manages the entity, or null. */
  public @Nullable Work managing(Object entity) {
    Work current = work == null ? null : work.get();
    return current != null && !current.session().isClosed() && current.entryOf(entity) != null
        ? current
        : null;
  }

  @Nullable Draft existingDraft() {
    return draft;
  }

  public Draft draft() {
    if (draft == null) {
      draft = new Draft();
    }
    return draft;
  }
}
