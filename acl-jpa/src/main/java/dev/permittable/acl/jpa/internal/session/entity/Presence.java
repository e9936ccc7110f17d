package dev.permittable.acl.jpa.internal.session.entity;

import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.RowState;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.IdSpellings;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.pending.Drafts;
import dev.permittable.acl.jpa.internal.session.pending.EntityLink;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import java.util.Objects;
import org.hibernate.Hibernate;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/**
 * Whether an entity is present: its row exists, and its permanent restrictions admit it. No proxy,
 * cache, fetch type or filter has a say. An entity that awaits its flush is present, and so is one
 * that was never persisted.
 */
public record Presence(
    Model model,
    SessionAccess access,
    RowProbes probes,
    IdSpellings spellings,
    EntityLoader loader,
    Drafts drafts,
    EntryStore entries) {
  /** Whether an entity, proxy or detached copy of any class is present. */
  public boolean of(Object entity) {
    return Objects.requireNonNull(of(entity, true));
  }

  /** The same if that needs no statement; otherwise null, and the next statement will ask. */
  public @Nullable Boolean expect(Object entity) {
    return of(entity, false);
  }

  private @Nullable Boolean of(Object entity, boolean asks) {
    Object instance = Hibernate.isInitialized(entity) ? Hibernate.unproxy(entity) : null;
    Object managed =
        instance != null && access.manages(instance) ? instance : access.managedCopy(entity);
    if (managed != null && (access.isRemoved(managed) || access.awaitsInsert(managed))) {
      return !access.isRemoved(managed);
    }
    Object rawId = access.rawId(entity);
    if (rawId == null) {
      return true;
    }
    RowState state;
    EntityRows rows = rowsOf(entity);
    if (rows == null) {
      state = !asks ? null : loader.exists(entity) ? RowState.PRESENT : RowState.MISSING;
    } else {
      String id = rows.ids().format(rawId, access.session());
      state = id == null ? RowState.MISSING : state(rows, spellings.asStored(rows, id), asks);
    }
    if (state == RowState.MISSING) {
      return managed == null && instance != null && !wasStoredOnce(entity);
    }
    return state == null ? null : state == RowState.PRESENT;
  }

  /** A proxy or a foreign key may spell its id in another way than the row does. */
  private @Nullable RowState state(EntityRows rows, String id, boolean asks) {
    RowState state = asks ? probes.state(rows, id) : probes.expect(rows, id);
    return state == RowState.MISSING ? probes.state(rows, spellings.of(rows, id)) : state;
  }

  /**
   * Whether a subject is present, as a role and an outside identity always are.
   *
   * @param asks whether to send a statement if need be, or else to give null
   */
  public @Nullable Boolean of(ResolvedSubject subject, boolean asks) {
    Hierarchy hierarchy = subject.hierarchy();
    Object entity = subject.entity();
    if (hierarchy == null) {
      return true;
    } else if (entity != null) {
      return of(entity, asks);
    }
    String id = subject.subject().id();
    Object managed = access.hasRemovals() ? spellings.managed(access, hierarchy, id) : null;
    if (managed != null && access.isRemoved(managed)) {
      return false;
    }
    RowState state =
        asks ? probes.state(hierarchy.rows(), id) : probes.expect(hierarchy.rows(), id);
    return state == null ? null : state == RowState.PRESENT;
  }

  /** Notes that the database has just given this entity, through its restrictions. */
  public void loadedNow(Object entity) {
    EntityRows rows = rowsOf(entity);
    String id = rows == null ? null : rows.ids().format(access.rawId(entity), access.session());
    if (rows != null && id != null) {
      foundNow(rows, id);
    }
  }

  /** The same for a row of which it has given only the id. */
  public void foundNow(EntityRows rows, String id) {
    if (!rows.restrictions().hasTenant()) {
      probes.know(rows, spellings.asStored(rows, id), RowState.PRESENT);
    }
  }

  /** Whether an instance whose row does not exist has had one. */
  public boolean wasStoredOnce(Object entity) {
    EntityLink link = entity instanceof HibernateProxy ? null : EntityLink.of(entity);
    return drafts.wasStored(entity)
        || (link != null && link.wasEverAttached())
        || access.showsPersistence(entity)
        || leftRowsBehind(entity);
  }

  /** No write can name a subject that does not exist, so a database cascade has taken this one. */
  private boolean leftRowsBehind(Object entity) {
    EntityClass type = model.find(entity.getClass());
    return type != null
        && type.isPermitted()
        && entries.namesSubject(type.hierarchy().subjectKey(access.idOf(type.hierarchy(), entity)));
  }

  private @Nullable EntityRows rowsOf(Object entity) {
    EntityClass type = model.find(MappedUnit.classOf(entity));
    return type != null
        ? type.hierarchy().rows()
        : model.mapping().tables().of(MappedUnit.classOf(entity));
  }
}
