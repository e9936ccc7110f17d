package dev.permittable.acl.jpa.internal.draft;

import dev.permittable.acl.jpa.HasPermissions;
import dev.permittable.acl.jpa.PermissionsLink;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Ties an entity to the session that manages it, without keeping that session alive. */
public final class EntityLink implements PermissionsLink {
  /** A session as a link knows it. */
  public interface Holder {
    /** The entries of an entity that this session is open and manages; otherwise null. */
    @Nullable Entries ofManaged(Object entity);
  }

  private static final WeakReference<Holder> NO_SESSION = new WeakReference<>(null);

  private @Nullable WeakReference<Holder> holder;
  private @Nullable Draft draft;

  public static EntityLink detached() {
    EntityLink link = new EntityLink();
    link.holder = NO_SESSION;
    return link;
  }

  /** Null if the entity has no link, as after deserialization skipped its transient field. */
  public static @Nullable EntityLink of(Object entity) {
    return entity instanceof HasPermissions holder
            && holder.permissionsLink() instanceof EntityLink link
        ? link
        : null;
  }

  public void attach(WeakReference<Holder> to) {
    holder = to;
  }

  /** Marks an original whose life goes on in a merged copy. */
  public void retire() {
    if (holder == null) {
      holder = NO_SESSION;
    }
  }

  public boolean wasEverAttached() {
    return holder != null;
  }

  /** The entity's entries in the open session that manages it, or null. */
  public @Nullable Entries managedEntries(Object entity) {
    Holder current = holder == null ? null : holder.get();
    return current == null ? null : current.ofManaged(entity);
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
