package dev.permittable.acl.jpa.internal.pending;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import dev.permittable.acl.jpa.internal.subject.ResolvedSubject;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Locks the entity, subject or role that a write names. A delete then either waits and removes what
 * was written, or comes first and the write is refused.
 */
public final class WriteLocks {
  private final Jdbc jdbc;
  private final SessionAccess access;
  private final EntryStore entries;
  private final Supplier<Set<Object>> held;

  /** The subjects still to be locked, by key, on a database with no shared locks. */
  private final Map<String, ResolvedSubject> deferred = new TreeMap<>();

  public WriteLocks(Jdbc jdbc, SessionAccess access, EntryStore entries, SessionMemory memory) {
    this.jdbc = jdbc;
    this.access = access;
    this.entries = entries;
    held = memory.untilClear(HashSet::new);
  }

  /** Locks the entities that exist, and returns their ids. */
  public Set<String> existing(Hierarchy hierarchy, Collection<String> ids) {
    return hierarchy.rows().existing(jdbc, ids, jdbc.vendor().exclusiveLock());
  }

  public void entities(Hierarchy hierarchy, Collection<String> ids) {
    List<String> wanted =
        ids.stream()
            .filter(id -> !held.get().contains(new EntityRef(hierarchy.entityType(), id)))
            .toList();
    Set<String> found = existing(hierarchy, wanted);
    for (String id : wanted) {
      EntityRef entity = new EntityRef(hierarchy.entityType(), id);
      if (!found.contains(id)) {
        throw gone(entity);
      }
      held.get().add(entity);
    }
  }

  public static IllegalArgumentException gone(EntityRef entity) {
    return new IllegalArgumentException(
        Names.plain(entity)
            + " does not exist, so its permissions cannot change; it may have been deleted");
  }

  /**
   * Refuses a subject that does not exist, since persisting it would discard what is written now.
   */
  public void subject(ResolvedSubject named) {
    Subject subject = named.subject();
    if (held.get().contains(subject)) {
      return;
    }
    Hierarchy hierarchy = named.hierarchy();
    String shared = jdbc.vendor().sharedLock();
    if (subject.isRole()) {
      // A role need not be stored, and locking a missing row would lock a gap on MariaDB.
      boolean mayBeStored = !jdbc.vendor().locksGaps() || isDeleted(subject.id(), "").isPresent();
      if (mayBeStored && isDeleted(subject.id(), shared).orElse(false)) {
        throw new IllegalArgumentException(
            "The role "
                + Names.quote(subject.id())
                + " has been deleted; create it again before naming it");
      }
    } else if (hierarchy != null
        && hierarchy.rows().existing(jdbc, List.of(subject.id()), shared).isEmpty()) {

      throw new IllegalArgumentException(
          "The subject "
              + Names.quote(subject)
              + " does not exist; persist it first, or check its id");
    }
    held.get().add(subject);
    if (shared.isEmpty()) {
      deferred.put(named.key(), named);
    }
  }

  /** Whether the role is stored; if so, it is kept from being deleted. */
  public boolean role(String role) {
    String shared = jdbc.vendor().sharedLock();
    boolean stored = !isDeleted(role, shared).orElse(true);
    if (stored && shared.isEmpty()) {
      ResolvedSubject named = new ResolvedSubject(Subject.role(role), null, null, true);
      deferred.put(named.key(), named);
    }
    return stored;
  }

  /**
   * H2 can lock only exclusively, which would deadlock writers that name two subjects in opposite
   * orders. So it locks them just before the commit, in one order, and takes back what was written
   * for any that has been deleted meanwhile.
   */
  void lockDeferred() {
    String lock = jdbc.vendor().exclusiveLock();
    for (ResolvedSubject named : deferred.values()) {
      String id = named.subject().id();
      Hierarchy hierarchy = named.hierarchy();
      if (named.subject().isRole() && isDeleted(id, lock).orElse(false)) {
        entries.purgeRole(access.tenant(), id);
      } else if (hierarchy != null && existing(hierarchy, List.of(id)).isEmpty()) {
        entries.purgeSubjects(List.of(named.key()), true);
      }
    }
  }

  void release() {
    deferred.clear();
  }

  /** Whether the role is marked deleted; empty if it was never stored. */
  public Optional<Boolean> isDeleted(String role, String lock) {

    return jdbc
        .query(
            Sql.of(
                "select deleted from "
                    + jdbc.name(AclTable.ROLE)
                    + " where tenant = ? and role_name = ?"
                    + lock,
                access.tenant(),
                role),
            row -> row.getBoolean(1))
        .stream()
        .findFirst();
  }

  public void forget() {
    held.get().clear();
  }
}
