package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.jpa.HasPermissions;
import dev.permittable.acl.jpa.PermissionsLink;
import dev.permittable.acl.jpa.internal.declared.GeneratedIds;
import dev.permittable.acl.jpa.internal.session.WeakIdentityMap;
import java.lang.ref.WeakReference;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * Ties an entity to the session that manages it, without keeping that session alive. A clone's
 * field holds the link of its original, and may be final, so that link keeps one for each clone.
 */
public final class EntityLink implements PermissionsLink {
  /** A session as a link knows it. */
  public interface Holder {
    /** The entries of an entity that this session is open and manages; otherwise null. */
    @Nullable Entries ofManaged(Object entity);
  }

  private static final WeakReference<Holder> NO_SESSION = new WeakReference<>(null);

  private @Nullable WeakReference<Holder> holder;
  private @Nullable Draft draft;
  private @Nullable Object owner;
  private @Nullable WeakIdentityMap<EntityLink> clones;

  public static EntityLink detached() {
    EntityLink link = new EntityLink();
    link.holder = NO_SESSION;
    return link;
  }

  /** Null if the entity has no link, as after deserialization skipped its transient field. */
  public static @Nullable EntityLink of(Object entity) {
    return entity instanceof HasPermissions holder
            && holder.permissionsLink() instanceof EntityLink link
        ? link.linkOf(Hibernate.unproxy(entity))
        : null;
  }

  /** The first object that comes with this link owns it. Threads may share a prototype. */
  @SuppressWarnings("ReferenceEquality")
  private synchronized EntityLink linkOf(Object entity) {
    if (owner == null) {
      owner = entity;
    }
    if (owner == entity) {
      return this;
    }
    if (clones == null) {
      clones = new WeakIdentityMap<>();
    }
    EntityLink link = clones.get(entity);
    if (link == null) {
      // An assigned id does not tell a new entity from a snapshot, which must not answer as new.
      link =
          wasEverAttached() && !GeneratedIds.areUsedBy(entity.getClass())
              ? detached()
              : new EntityLink();
      clones.put(entity, link);
    }
    return link;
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
