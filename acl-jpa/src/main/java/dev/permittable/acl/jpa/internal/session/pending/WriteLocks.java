package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.RowState;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.ClusterLocks;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.TableWriter;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Locks the entity, subject or role that a write names. A delete then either waits and removes what
 * was written, or comes first and the write is refused.
 */
public final class WriteLocks {
  private final Jdbc jdbc;
  private final SessionAccess access;
  private final EntryStore entries;
  private final TableWriter writer;
  private final ClusterLocks cluster;

  /** The entities and subjects that are locked, with the state that each had then. */
  private final Supplier<Map<Object, RowState>> held;

  /** The entities and subject keys that this transaction has inserted, perhaps hidden at first. */
  private final Set<Object> newRows = new HashSet<>();

  /** The subjects still to be locked, by key, on a database with no shared locks. */
  private final Map<String, ResolvedSubject> deferred = new TreeMap<>();

  public WriteLocks(
      Jdbc jdbc,
      SessionAccess access,
      TableWriter writer,
      EntryStore entries,
      ClusterLocks cluster,
      SessionMemory memory) {
    this.cluster = cluster;
    this.writer = writer;
    this.jdbc = jdbc;
    this.access = access;
    this.entries = entries;
    held = memory.untilClear(HashMap::new);
  }

  /** Locks the entities that exist, and returns their states by id. */
  public Map<String, RowState> existing(Hierarchy hierarchy, Collection<String> ids) {
    EntityRows rows = hierarchy.rows();
    boolean lockable = rows.canLock(jdbc);
    if (!lockable && !ids.isEmpty()) {
      tenant();
    }
    Map<String, RowState> found =
        rows.stored(jdbc, ids, lockable ? jdbc.vendor().exclusiveLock() : "");
    found.keySet().retainAll(new HashSet<>(ids));
    cluster.entities(hierarchy.entityType(), found.keySet());
    return found;
  }

  /** Makes the changes of a tenant that have no row of their own to lock take turns. */
  public void tenant() {
    // Once, because on MySQL 8.0.15 a second upsert could deadlock with those who wait for the
    // first.
    if (!held.get().containsKey(AclTable.LOCK)) {
      writer.upsert(AclTable.LOCK, List.of(List.of(access.tenant())), AclTable.LOCK.keyNames());
      cluster.roles(access.tenant());
      held.get().put(AclTable.LOCK, RowState.PRESENT);
    }
  }

  /**
   * Refuses an entity that does not exist.
   *
   * @param gives whether the write could give access, which needs the entity to be present
   */
  public void entities(Hierarchy hierarchy, Collection<String> ids, boolean gives) {
    Function<String, EntityRef> ref = id -> new EntityRef(hierarchy.entityType(), id);
    List<String> wanted =
        ids.stream().filter(id -> !held.get().containsKey(ref.apply(id))).toList();
    existing(hierarchy, wanted).forEach((id, state) -> held.get().put(ref.apply(id), state));
    for (String id : ids) {
      RowState state = held.get().get(ref.apply(id));
      if (state == null || state == RowState.FOREIGN) {
        throw gone(ref.apply(id));
      } else if (gives && state == RowState.HIDDEN && !newRows.contains(ref.apply(id))) {
        throw hidden(Names.plain(ref.apply(id)));
      }
    }
  }

  /** Notes a row that this transaction has inserted. */
  public void inserted(Hierarchy hierarchy, String id) {
    if (hierarchy.rows().restrictions().canHide()) {
      String stored = hierarchy.rows().columns(jdbc).spelt(id);
      newRows.add(new EntityRef(hierarchy.entityType(), stored));
      newRows.add(hierarchy.subjectKey(stored));
    }
  }

  private static IllegalArgumentException hidden(String row) {
    return new IllegalArgumentException(
        row
            + " is soft-deleted or hidden by its restriction, so no access can be given; restore it first");
  }

  public static IllegalArgumentException gone(EntityRef entity) {
    return new IllegalArgumentException(
        Names.plain(entity)
            + " does not exist, so its permissions cannot change; it may have been deleted");
  }

  /**
   * Refuses a subject that does not exist, since persisting it would discard what is written now.
   *
   * @param gives whether the write could give access, which needs the subject to be present
   */
  public void subject(ResolvedSubject named, boolean gives) {
    RowState state = held.get().get(named.subject());
    if (state == null) {
      state = lock(named);
      held.get().put(named.subject(), state);
    }
    if (gives && state == RowState.HIDDEN && !newRows.contains(named.key())) {
      throw hidden("The subject " + Names.quote(named.subject()));
    }
  }

  private RowState lock(ResolvedSubject named) {
    Subject subject = named.subject();
    Hierarchy hierarchy = named.hierarchy();
    String shared = jdbc.vendor().sharedLock();
    RowState state = RowState.PRESENT;
    if (subject.isRole()) {
      // A role need not be stored, and locking a missing row would lock a gap on MariaDB.
      boolean mayBeStored = !jdbc.vendor().locksGaps() || isDeleted(subject.id(), "").isPresent();
      if (mayBeStored && isDeleted(subject.id(), shared).orElse(false)) {
        throw new IllegalArgumentException(
            "The role "
                + Names.quote(subject.id())
                + " has been deleted; create it again before naming it");
      }
    } else if (hierarchy != null) {
      EntityRows rows = hierarchy.rows();
      state =
          rows.stored(jdbc, List.of(subject.id()), rows.canLock(jdbc) ? shared : "")
              .get(subject.id());
      if (state == null || state == RowState.FOREIGN) {
        throw new IllegalArgumentException(
            "The subject "
                + Names.quote(subject)
                + " does not exist; persist it first, or check its id");
      }
    }
    keepUntilCommit(named);
    return state;
  }

  /** Stands in for a shared lock where there is none, or none that other nodes know of. */
  private void keepUntilCommit(ResolvedSubject named) {
    if (jdbc.vendor().sharedLock().isEmpty()) {
      deferred.put(named.key(), named);
    } else if (named.hierarchy() != null || named.subject().isRole()) {
      cluster.naming(named.key());
    }
  }

  /**
   * The states of many subjects by key, where a deleted role is missing.
   *
   * @param lock whether to keep them from being deleted
   */
  public Map<String, RowState> subjects(Collection<ResolvedSubject> named, boolean lock) {
    String shared = lock ? jdbc.vendor().sharedLock() : "";
    Map<String, RowState> states = new HashMap<>();
    Map<Hierarchy, Set<String>> ids = new LinkedHashMap<>();
    Set<String> roles = new TreeSet<>();
    for (ResolvedSubject each : named) {
      Hierarchy hierarchy = each.hierarchy();
      states.put(each.key(), hierarchy == null ? RowState.PRESENT : RowState.MISSING);
      if (hierarchy != null) {
        ids.computeIfAbsent(hierarchy, key -> new HashSet<>()).add(each.subject().id());
      } else if (each.subject().isRole()) {
        roles.add(each.subject().id());
      }
    }
    ids.forEach(
        (hierarchy, some) ->
            hierarchy
                .rows()
                .stored(jdbc, some, hierarchy.rows().canLock(jdbc) ? shared : "")
                .forEach((id, state) -> states.replace(hierarchy.subjectKey(id), state)));
    areDeleted(jdbc.vendor().locksGaps() ? areDeleted(roles, "").keySet() : roles, shared)
        .forEach(
            (role, deleted) ->
                states.put(
                    SubjectKeys.ROLE_PREFIX + role, deleted ? RowState.MISSING : RowState.PRESENT));
    if (lock) {
      named.stream()
          .filter(each -> states.get(each.key()) != RowState.MISSING)
          .forEach(this::keepUntilCommit);
    }
    return states;
  }

  /** Keeps a removal of the subject's direct grants from missing one that is newer than it sees. */
  public void directGrants(String subjectKey) {
    writer.removes(AclTable.DIRECT_GRANT, "subject", List.of(subjectKey));
  }

  /** Whether the role is stored; if so, it is kept from being deleted. */
  public boolean role(String role) {
    String shared = jdbc.vendor().sharedLock();
    boolean stored = !isDeleted(role, shared).orElse(true);
    if (stored) {
      keepUntilCommit(new ResolvedSubject(Subject.role(role), null, null, true));
    }
    return stored;
  }

  /**
   * H2 can lock only exclusively, which would deadlock writers that name two subjects in opposite
   * orders. So it locks them just before the commit, in one order, and takes back what was written
   * for any that has been deleted meanwhile.
   */
  void lockDeferred() {
    cluster.beforeCommit();
    String lock = jdbc.vendor().exclusiveLock();
    for (ResolvedSubject named : deferred.values()) {
      String id = named.subject().id();
      Hierarchy hierarchy = named.hierarchy();
      if (named.subject().isRole() && isDeleted(id, lock).orElse(false)) {
        entries.purgeRole(access.tenant(), id, Change.Kind.DELETE_ROLE);
      } else if (hierarchy != null && existing(hierarchy, List.of(id)).isEmpty()) {
        entries.purgeSubjects(List.of(named.key()), true, Change.Kind.DELETE_SUBJECT);
      }
    }
  }

  void release() {
    cluster.release();
    deferred.clear();
    newRows.clear();
  }

  /** Whether the role is marked deleted; empty if it was never stored. */
  public Optional<Boolean> isDeleted(String role, String lock) {
    return Optional.ofNullable(areDeleted(List.of(role), lock).get(role));
  }

  private Map<String, Boolean> areDeleted(Collection<String> roles, String lock) {
    Map<String, Boolean> deleted = new TreeMap<>();
    for (List<String> chunk : Jdbc.chunks(roles)) {
      jdbc.query(
              Sql.of(
                  "select role_name, deleted from "
                      + jdbc.name(AclTable.ROLE)
                      + " where tenant = ? and ?"
                      + lock,
                  access.tenant(),
                  jdbc.in("role_name", chunk)),
              row -> Map.entry(row.getString(1), row.getBoolean(2)))
          .forEach(row -> deleted.put(row.getKey(), row.getValue()));
    }
    return deleted;
  }

  public void forget() {
    held.get().clear();
  }
}
