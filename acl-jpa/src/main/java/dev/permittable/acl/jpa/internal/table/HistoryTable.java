package dev.permittable.acl.jpa.internal.table;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and prunes one tenant's history. */
public record HistoryTable(Jdbc jdbc, String tenant) {
  /** A place in the order of the records. */
  public record Position(LocalDateTime time, String id) {
    private static Position read(ResultSet row) throws SQLException {
      return new Position(Objects.requireNonNull(Times.readStored(row, 1)), row.getString(2));
    }

    private Sql later() {
      return Sql.of("changed_at >= ? and (changed_at > ? or change_id > ?)", time, time, id);
    }
  }

  private static final String NEWEST_FIRST = " order by changed_at desc, change_id desc";
  private static final String COLUMNS = String.join(", ", AclTable.HISTORY.columnNames());

  public List<HistoryRecord> all(int offset, int limit) {
    return page(Sql.TRUE, offset, limit);
  }

  /** With {@code living}, only what follows the last deletion of an entity with this id. */
  public List<HistoryRecord> ofEntity(EntityRef entity, boolean living, int offset, int limit) {
    Sql own =
        Sql.of(
            "entity_id = ? and entity_type = ?",
            Objects.requireNonNull(entity.id()),
            entity.type());
    Sql deletions = own.and(Sql.of("kind = ?", Change.Kind.DELETE_ENTITY.name()));
    List<Position> last =
        living
            ? jdbc.query(
                select("changed_at, change_id", deletions, NEWEST_FIRST + " limit 1"),
                Position::read)
            : List.of();
    return page(last.isEmpty() ? own : own.and(last.get(0).later()), offset, limit);
  }

  public List<HistoryRecord> ofSubject(Subject subject, int offset, int limit) {
    Sql own = Sql.of("subject = ?", subject.toString());
    if (!subject.isRole()) {
      return page(own, offset, limit);
    }
    // Each half reads its own index, as far as the page can reach. No role includes itself.
    Sql page = Jdbc.page(offset, limit);
    String enough = NEWEST_FIRST + " limit " + Math.min(Integer.MAX_VALUE, (long) offset + limit);
    return jdbc.query(
        Sql.of(
            "select * from ((?) union all (?)) h" + NEWEST_FIRST + "?",
            select(COLUMNS, own, enough),
            select(COLUMNS, Sql.of("role_name = ?", subject.id()), enough),
            page),
        StoredRecord::read);
  }

  /** The oldest records from before a time, and after a position if one is given. */
  public List<Position> olderThan(LocalDateTime time, @Nullable Position after, int limit) {
    return jdbc.query(
        select(
            "changed_at, change_id",
            Sql.of("changed_at < ?", time).and(after == null ? Sql.TRUE : after.later()),
            " order by changed_at, change_id limit " + limit),
        Position::read);
  }

  /** By key, so that MariaDB locks no gap in which new records go. */
  public void delete(List<Position> records) {
    jdbc.batch(
        "delete from "
            + jdbc.name(AclTable.HISTORY)
            + " where tenant = ? and changed_at = ? and change_id = ?",
        records.stream().map(one -> List.<Object>of(tenant, one.time(), one.id())).toList());
  }

  private List<HistoryRecord> page(Sql condition, int offset, int limit) {
    return jdbc.query(
        Sql.of("??", select(COLUMNS, condition, NEWEST_FIRST), Jdbc.page(offset, limit)),
        StoredRecord::read);
  }

  private Sql select(String columns, Sql condition, String tail) {
    return Sql.of(
        "select "
            + columns
            + " from "
            + jdbc.name(AclTable.HISTORY)
            + " where tenant = ? and ?"
            + tail,
        tenant,
        condition);
  }
}
