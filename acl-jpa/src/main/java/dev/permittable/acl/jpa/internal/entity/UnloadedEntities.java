package dev.permittable.acl.jpa.internal.entity;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.jpa.internal.draft.Draft;
import dev.permittable.acl.jpa.internal.draft.Drafts;
import dev.permittable.acl.jpa.internal.draft.EntityLink;
import dev.permittable.acl.jpa.internal.entity.ResolvedEntity.State;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import java.util.List;
import java.util.Objects;
import org.hibernate.Hibernate;

/** Tells why Hibernate finds no row for an entity: it is hidden, gone, or was never stored. */
public record UnloadedEntities(Jdbc jdbc, SessionAccess access, EntryStore entries, Drafts drafts) {
  State stateOf(ResolvedEntity entity) {
    Hierarchy hierarchy = entity.hierarchy();
    List<String> stored =
        hierarchy.rows().stored(jdbc, List.of(Objects.requireNonNull(entity.id)), "");
    if (stored.isEmpty()) {
      return wasStoredOnce(entity) ? State.GONE : State.NEW;
    }
    if (hierarchy.hasTenant()
        && !(Hibernate.isInitialized(entity.instance)
            && isOwn(new EntityRef(hierarchy.entityType(), stored.get(0))))) {
      throw foreign(hierarchy);
    }
    return State.HIDDEN;
  }

  /** The tenant of a detached copy can be forged, so the tenant column of its entries has a say. */
  private boolean isOwn(EntityRef entity) {
    return !entries.hasAtLeast(
        1, EntryStore.of(entity).and(Sql.of("tenant <> ?", access.tenant())));
  }

  private boolean wasStoredOnce(ResolvedEntity entity) {
    if (entity.hierarchy().hasGeneratedIds() || !Hibernate.isInitialized(entity.instance)) {
      return true;
    }
    Draft draft = drafts.find(entity.instance);
    EntityLink link = EntityLink.of(entity.instance);
    return (draft != null && draft.wasDeleted()) || (link != null && link.wasEverAttached());
  }

  static IllegalArgumentException foreign(Hierarchy hierarchy) {
    return new IllegalArgumentException(
        "The "
            + hierarchy.entityType()
            + " belongs to another tenant; use a session of that tenant");
  }
}
