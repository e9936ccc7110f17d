package dev.permittable.acl.jpa.internal.table;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.ClusterLocks;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.RowRange;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.TableWriter;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.time.Clock;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The statements on the entry table, apart from those of checks and lists. Reads pass over entries
 * that have ended.
 */
public record EntryStore(
    Jdbc jdbc, TableWriter writer, RecordedWriter recorded, ClusterLocks cluster, Clock clock) {
  private static final List<String> EDITED_COLUMNS =
      List.of("access", "seeded", "updated_at", "expires_at");

  /** The stored form of a value. */
  public static int code(Access value) {
    return switch (value) {
      case ALLOW -> 1;
      case UNSET -> 0;
      case DENY -> -1;
    };
  }

  /** Anything but the codes of allow and unset denies. */
  public static Access access(int code) {
    return code == 1 ? Access.ALLOW : code == 0 ? Access.UNSET : Access.DENY;
  }

  public LocalDateTime now() {
    return Times.stored(clock.instant());
  }

  public static List<Object> row(
      EntityRef entity,
      String subjectKey,
      String route,
      Access value,
      boolean seeded,
      String tenant,
      LocalDateTime now) {
    return List.of(
        Objects.requireNonNull(entity.id()),
        entity.type(),
        subjectKey,
        route,
        code(value),
        seeded,
        tenant,
        now,
        now);
  }

  /** The rows that seeding stores for an entity. */
  public static List<List<Object>> seeds(
      EntityRef entity, EntitySpec spec, String tenant, LocalDateTime now) {
    List<List<Object>> rows = new ArrayList<>();
    if (spec.seed()) {
      for (RouteSpec route : spec.routes().values()) {
        route
            .mask()
            .forEach(
                (subject, value) ->
                    rows.add(row(entity, subject, route.route(), value, true, tenant, now)));
      }
    }
    return rows;
  }

  /**
   * Writes rows over any that have their keys; {@code ending} ones are from {@link Times#withEnd}.
   */
  public void put(Collection<List<Object>> rows, boolean ending) {
    recorded.upsert(ending ? AclTable.ENTRY.withEnd() : AclTable.ENTRY, rows, EDITED_COLUMNS);
  }

  /** Whether {@link #put} and {@link #delete} leave a record in the history. */
  public boolean records() {
    return recorded.records();
  }

  /** Writes seeds over any rows that have their keys, unrecorded. */
  public void seed(Collection<List<Object>> rows) {
    writer.upsert(AclTable.ENTRY, rows, EDITED_COLUMNS);
  }

  /** Adds rows whose keys are free, unrecorded. */
  public void insert(Collection<List<Object>> rows) {
    writer.insert(AclTable.ENTRY, rows);
  }

  /** Deletes seeded rows, unrecorded. */
  public void unseed(Collection<List<Object>> rows) {
    writer.delete(AclTable.ENTRY, rows);
  }

  public void delete(Collection<List<Object>> rows) {
    recorded.delete(AclTable.ENTRY, rows, null);
  }

  /** Removes the entries of entities that are gone. */
  public void purgeEntities(
      String type, Collection<String> ids, boolean contended, Change.Kind cause) {
    if (cause == Change.Kind.DELETE_ENTITY) {
      cluster.entities(type, ids);
    }
    recorded.purge(ofEntities(type, ids), isWorthALook(contended, cause), cause);
    recorded.closeEntities(type, ids, cause);
  }

  /**
   * Whether to look past the snapshot. Where that can fail the transaction, the insert of an entity
   * or subject does so only on finding leftovers, so that those with fresh ids never fail for it.
   */
  private boolean isWorthALook(boolean contended, Change.Kind cause) {
    return contended && (cause != Change.Kind.SWEEP || jdbc.vendor().locksGaps());
  }

  /** Leaves the entities with just these seeds. */
  public void resetAll(String type, Collection<String> ids, List<List<Object>> seeds) {
    recorded.purge(ofEntities(type, ids), true, Change.Kind.RESET_ALL, seeds);
    insert(seeds);
  }

  private static RowRange ofEntities(String type, Collection<String> ids) {
    return new RowRange(AclTable.ENTRY, false, Sql.of("entity_type = ?", type), "entity_id", ids);
  }

  /** Removes the subjects' entries, memberships and direct grants, in every tenant. */
  public void purgeSubjects(Collection<String> keys, boolean contended, Change.Kind cause) {
    if (cause == Change.Kind.DELETE_SUBJECT) {
      cluster.deleting(keys);
    }
    boolean look = isWorthALook(contended, cause);
    recorded.purge(new RowRange(AclTable.ENTRY, true, Sql.TRUE, "subject", keys), look, cause);
    recorded.purge(new RowRange(AclTable.MEMBER, false, Sql.TRUE, "subject", keys), look, cause);
    recorded.purge(
        new RowRange(AclTable.DIRECT_GRANT, false, Sql.TRUE, "subject", keys), look, cause);
  }

  /** Removes the entries that name a role, its memberships, and the direct grants it backs. */
  public void purgeRole(String tenant, String role, Change.Kind cause) {
    cluster.deleting(List.of(SubjectKeys.ROLE_PREFIX + role));
    Sql own = Sql.of("tenant = ?", tenant);
    recorded.purge(
        new RowRange(AclTable.ENTRY, true, own, "subject", List.of(SubjectKeys.ROLE_PREFIX + role)),
        true,
        cause);
    recorded.purge(
        new RowRange(AclTable.MEMBER, true, own, "role_name", List.of(role)), true, cause);
    recorded.purge(
        new RowRange(AclTable.DIRECT_GRANT, true, own, "role_name", List.of(role)), true, cause);
  }

  public static Sql of(EntityRef entity) {
    return Sql.of(
        "entity_type = ? and entity_id = ?", entity.type(), Objects.requireNonNull(entity.id()));
  }

  /** The entries that match a condition; the tail may order, page or lock them. */
  public List<Entry> read(Sql condition, Sql tail) {
    return jdbc.query(
        Sql.of(
            "select entity_type, entity_id, route, subject, access, seeded, created_at, updated_at, expires_at from "
                + jdbc.name(AclTable.ENTRY)
                + " where ??",
            condition.and(Times.lasts(now())),
            tail),
        row ->
            new Entry(
                new EntityRef(row.getString(1), row.getString(2)),
                row.getString(3),
                row.getString(4),
                access(row.getInt(5)),
                Access.UNSET,
                row.getBoolean(6) ? Permission.Origin.SEEDED : Permission.Origin.EDITED,
                Times.read(row, 7),
                Times.read(row, 8),
                Times.read(row, 9)));
  }

  /** An entity's entries for these subject keys or, given null, for all. */
  public List<Entry> read(EntityRef entity, @Nullable Collection<String> keys, boolean latest) {
    Sql tail = Sql.of(latest ? jdbc.vendor().latest(true) : "");
    List<Sql> chunks =
        keys == null
            ? List.of(Sql.TRUE)
            : Jdbc.chunks(keys).stream().map(chunk -> jdbc.in("subject", chunk)).toList();
    return chunks.stream().flatMap(chunk -> read(of(entity).and(chunk), tail).stream()).toList();
  }

  /** A page of the subject keys that an entity has entries for on these routes. */
  public List<String> subjects(EntityRef entity, Set<String> routes, Set<String> except, Sql page) {
    return jdbc.texts(
        Sql.of(
            "select distinct subject from "
                + jdbc.name(AclTable.ENTRY)
                + " where ? and ? and ? order by subject?",
            of(entity).and(Times.lasts(now())),
            jdbc.in("subject", except).not(),
            jdbc.in("route", routes),
            page));
  }

  /**
   * Whether a membership or an edited entry names the subject, or did until it ended. A mask may
   * name anyone.
   */
  public boolean namesSubject(String key) {
    Sql member =
        Sql.of("select 1 from " + jdbc.name(AclTable.MEMBER) + " where subject = ? limit 1", key);
    return !jdbc.texts(member).isEmpty() || hasRows(1, Sql.of("subject = ? and not seeded", key));
  }

  /** Whether at least this many entries match, without counting them all. */
  public boolean hasAtLeast(int count, Sql condition) {
    return hasRows(count, condition.and(Times.lasts(now())));
  }

  private boolean hasRows(int count, Sql condition) {
    return !jdbc.texts(
            Sql.of(
                "select 1 from "
                    + jdbc.name(AclTable.ENTRY)
                    + " where ? limit 1 offset "
                    + (count - 1),
                condition))
        .isEmpty();
  }
}
