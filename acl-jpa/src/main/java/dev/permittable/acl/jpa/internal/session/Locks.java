package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Locks the entity, subject or role that a write names. A delete then either waits and removes what
 * was written, or comes first and the write is refused.
 */
public final class Locks {
  private final Work work;
  private final Set<Object> held = new HashSet<>();

  /** The subjects still to be locked, by key, on a database with no shared locks. */
  private final Map<String, Who> deferred = new TreeMap<>();

  Locks(Work work) {
    this.work = work;
  }

  /** Locks the entities that exist, and returns their ids. */
  public Set<String> existing(Hierarchy hierarchy, Collection<String> ids) {
    return hierarchy.rows().existing(work.jdbc(), ids, work.jdbc().vendor().exclusiveLock());
  }

  public void entities(Hierarchy hierarchy, Collection<String> ids) {
    List<String> wanted =
        ids.stream()
            .filter(id -> !held.contains(new EntityRef(hierarchy.entityType(), id)))
            .toList();
    Set<String> found = existing(hierarchy, wanted);
    for (String id : wanted) {
      EntityRef entity = new EntityRef(hierarchy.entityType(), id);
      if (!found.contains(id)) {
        throw gone(entity);
      }
      held.add(entity);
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
  public void subject(Who who) {
    Subject subject = who.subject();
    if (held.contains(subject)) {
      return;
    }
    Hierarchy hierarchy = who.hierarchy();
    String shared = work.jdbc().vendor().sharedLock();
    if (subject.isRole()) {
      // A role need not be stored, and locking a missing row would lock a gap on MariaDB.
      boolean mayBeStored =
          !work.jdbc().vendor().locksGaps() || isDeleted(subject.id(), "").isPresent();
      if (mayBeStored && isDeleted(subject.id(), shared).orElse(false)) {
        throw new IllegalArgumentException(
            "The role "
                + Names.quote(subject.id())
                + " has been deleted; create it again before naming it");
      }
    } else if (hierarchy != null
        && hierarchy.rows().existing(work.jdbc(), List.of(subject.id()), shared).isEmpty()) {

      throw new IllegalArgumentException(
          "The subject "
              + Names.quote(subject)
              + " does not exist; persist it first, or check its id");
    }
    held.add(subject);
    if (shared.isEmpty()) {
      deferred.put(who.key(), who);
    }
  }

  /** Whether the role is stored; if so, it is kept from being deleted. */
  public boolean role(String role) {
    String shared = work.jdbc().vendor().sharedLock();
    boolean stored = !isDeleted(role, shared).orElse(true);
    if (stored && shared.isEmpty()) {
      Who who = work.subjects().resolve(Subject.role(role));
      deferred.put(who.key(), who);
    }
    return stored;
  }

  /**
   * H2 can lock only exclusively, which would deadlock writers that name two subjects in opposite
   * orders. So it locks them just before the commit, in one order, and takes back what was written
   * for any that has been deleted meanwhile.
   */
  void lockDeferred() {
    String lock = work.jdbc().vendor().exclusiveLock();
    for (Who who : deferred.values()) {
      String id = who.subject().id();
      Hierarchy hierarchy = who.hierarchy();
      if (who.subject().isRole() && isDeleted(id, lock).orElse(false)) {
        work.entries().purgeRole(work.tenant(), id);
      } else if (hierarchy != null && existing(hierarchy, List.of(id)).isEmpty()) {
        work.entries().purgeSubjects(List.of(who.key()), true);
      }
    }
  }

  void release() {
    deferred.clear();
  }

  /** Whether the role is marked deleted; empty if it was never stored. */
  public Optional<Boolean> isDeleted(String role, String lock) {
    Jdbc jdbc = work.jdbc();
    return jdbc
        .query(
            Sql.of(
                "select deleted from "
                    + jdbc.name(AclTable.ROLE)
                    + " where tenant = ? and role_name = ?"
                    + lock,
                work.tenant(),
                role),
            row -> row.getBoolean(1))
        .stream()
        .findFirst();
  }

  public void forget() {
    held.clear();
  }
}
