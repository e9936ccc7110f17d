package dev.permittable.acl.jpa.internal.table;

import dev.permittable.acl.jpa.Change.Kind;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.RowRange;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.TableWriter;
import java.time.Clock;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes as {@link TableWriter} does, and with the history on records what that changes. With it
 * off, each method sends just the statements of the write.
 *
 * <p>A cause of null means that the change is itself what was asked for.
 */
public final class RecordedWriter {
  private final Jdbc jdbc;
  private final TableWriter writer;
  private final OldRows old;
  private final HistoryLog log;
  private final boolean records;

  public RecordedWriter(
      Jdbc jdbc, TableWriter writer, boolean records, Clock clock, Supplier<String> actor) {
    this.jdbc = jdbc;
    this.writer = writer;
    this.records = records;
    old = new OldRows(jdbc, writer);
    log = new HistoryLog(jdbc, clock, actor);
  }

  public boolean records() {
    return records;
  }

  /** Inserts rows; where a key is taken, sets the named columns of that row instead. */
  public void upsert(AclTable table, Collection<List<Object>> rows, List<String> updated) {
    Map<List<Object>, List<Object>> before = records ? old.about(table, rows) : Map.of();
    if (isHeld(rows, before) && !updated.isEmpty()) {
      writer.update(table, rows, updated);
    } else {
      writer.upsert(table, rows, updated);
    }
    if (records) {
      log.add(
          rows.stream()
              .filter(row -> !updated.isEmpty() || !before.containsKey(table.keyOf(row)))
              .flatMap(row -> log.between(table, before.get(table.keyOf(row)), row, null))
              .toList());
    }
  }

  /** Deletes the rows with these rows' keys, if there are any. */
  public void delete(AclTable table, Collection<List<Object>> rows, @Nullable Kind cause) {
    Map<List<Object>, List<Object>> before = records ? old.about(table, rows) : Map.of();
    if (records) {
      removed(table, before.values(), Map.of(), cause);
    }
    if (isHeld(rows, before)) {
      writer.deleteByKey(table, rows);
    } else {
      writer.delete(table, rows);
    }
  }

  /**
   * Whether {@link OldRows#about} has locked the one row, which others may be waiting for. On MySQL
   * 8.0.15 an upsert would now ask for a wider lock, behind them, and deadlock.
   */
  private boolean isHeld(Collection<List<Object>> rows, Map<List<Object>, List<Object>> before) {
    return jdbc.vendor().locksGaps() && rows.size() == 1 && before.size() == 1;
  }

  /** Deletes by a condition, which on MariaDB locks the range that it reads. */
  public int deleteWhere(AclTable table, Sql condition, @Nullable Kind cause) {
    if (records) {
      old.matching(
          table,
          condition,
          jdbc.vendor().latest(true),
          rows -> removed(table, rows, Map.of(), cause));
    }
    return jdbc.update(Sql.of("delete from " + jdbc.name(table) + " where ?", condition));
  }

  /** See {@link TableWriter#purge}. */
  public void purge(RowRange range, boolean contended, Kind cause) {
    purge(range, contended, cause, List.of());
  }

  /** The same where the caller goes on to insert some rows in the place of the purged ones. */
  public void purge(RowRange range, boolean contended, Kind cause, List<List<Object>> next) {
    if (!records) {
      writer.purge(range, contended, doomed -> {});
      return;
    }
    AclTable table = range.table();
    Map<List<Object>, List<Object>> byKey = new HashMap<>();
    next.forEach(row -> byKey.put(table.keyOf(row), row));
    if (!jdbc.vendor().locksGaps()) {
      Sql edited =
          table.isNamedAs(AclTable.ENTRY) && cause != Kind.RESET_ALL
              ? Sql.of("not seeded")
              : Sql.TRUE;
      for (List<String> values : Jdbc.chunks(range.values())) {
        old.matching(
            table,
            range.condition().and(jdbc.in(range.column(), values)).and(edited),
            "",
            rows -> removed(table, rows, byKey, cause));
      }
    }
    writer.purge(
        range,
        contended,
        doomed ->
            removed(
                table,
                old.withKeys(table, doomed, jdbc.vendor().exclusiveLock()).values(),
                byKey,
                cause));
  }

  /** Records that the entities are gone, so that a later one with the same id starts afresh. */
  public void closeEntities(String type, Collection<String> ids, Kind cause) {
    if (records) {
      log.closeEntities(type, ids, cause);
    }
  }

  private void removed(
      AclTable table,
      Collection<List<Object>> rows,
      Map<List<Object>, List<Object>> next,
      @Nullable Kind cause) {
    log.add(
        rows.stream()
            .flatMap(row -> log.between(table, row, next.get(table.keyOf(row)), cause))
            .toList());
  }
}
