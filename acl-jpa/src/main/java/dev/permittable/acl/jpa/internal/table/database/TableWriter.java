package dev.permittable.acl.jpa.internal.table.database;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Writes whole rows without letting unrelated transactions deadlock.
 *
 * <p>In InnoDB a delete that finds no row, or that scans a range, locks the gap there, and two
 * transactions that then insert into each other's gaps deadlock. So rows are deleted by key after
 * an upsert has made sure they exist, and ranges are locked only just before the commit, when the
 * transaction has nothing left to insert.
 */
public final class TableWriter {
  private record Purge(RowRange range, Consumer<Collection<List<Object>>> doomed) {}

  private final Jdbc jdbc;
  private final WriteMarks marks;
  private final List<Purge> unconfirmed = new ArrayList<>();
  private int unconfirmedValues;

  public TableWriter(Jdbc jdbc) {
    this.jdbc = jdbc;
    marks = new WriteMarks(jdbc);
  }

  /** Inserts rows whose keys are free. */
  public void insert(AclTable table, Collection<List<Object>> rows) {
    if (jdbc.vendor().locksGaps()) {
      // A leftover that this transaction's snapshot cannot see may hold the key. It must keep
      // none of its values, not even an end that these rows have no column for.
      List<String> columns = table.withEnd().columnNames();
      upsert(table, rows, columns.subList(table.keyLength(), columns.size()));
    } else {
      write(jdbc.vendor().insert(jdbc.name(table), table), table, rows);
    }
  }

  /** Inserts rows; where a key is taken, sets the named columns of that row instead. */
  public void upsert(AclTable table, Collection<List<Object>> rows, List<String> updated) {
    write(jdbc.vendor().upsert(jdbc.name(table), table, updated), table, rows);
  }

  /** Sets the named columns of rows that exist, to null where these rows have none. */
  public void update(AclTable table, Collection<List<Object>> rows, List<String> updated) {
    List<String> columns = table.columnNames();
    for (List<Object> row : rows) {
      List<Sql> assignments =
          updated.stream()
              .map(
                  column ->
                      columns.contains(column)
                          ? Sql.of(column + " = ?", row.get(columns.indexOf(column)))
                          : Sql.of(column + " = null"))
              .toList();
      jdbc.update(
          Sql.of(
              "update " + jdbc.name(table) + " set ? where ?",
              Sql.join(", ", assignments),
              new Sql(byKey(table), table.keyOf(row))));
    }
  }

  /** Deletes the rows with these rows' keys, if there are any. */
  public void delete(AclTable table, Collection<List<Object>> rows) {
    if (jdbc.vendor().locksGaps()) {
      upsert(table, rows, List.of());
    }
    removes(table, table.keyNames().get(0), rows.stream().map(row -> row.get(0)).toList());
    deleteByKey(table, rows);
  }

  /** Notes a removal of rows with these values in a column, which must not miss a newer one. */
  public void removes(AclTable table, String column, Collection<?> values) {
    marks.removed(table, column, values);
  }

  /**
   * Deletes the selected rows.
   *
   * @param contended whether others may have committed such rows since this transaction began; if
   *     so, the caller must hold a lock that keeps them from adding more
   * @param doomed where gaps are locked, is told of the rows just before they go
   */
  public void purge(RowRange range, boolean contended, Consumer<Collection<List<Object>>> doomed) {
    AclTable table = range.table();
    for (List<String> values : Jdbc.chunks(range.values())) {
      RowRange chunk =
          new RowRange(table, range.byIndex(), range.condition(), range.column(), values);
      if (!jdbc.vendor().locksGaps()) {
        int found =
            jdbc.update(Sql.of("delete from " + jdbc.name(table) + " where ?", where(chunk)));
        if (contended || found > 0) {
          removes(table, range.column(), values);
        }
        continue;
      }
      List<List<Object>> rows;
      do {
        rows = read(chunk, " limit " + Jdbc.CHUNK);
        doomed.accept(rows);
        delete(table, rows);
      } while (rows.size() == Jdbc.CHUNK);
      if (contended) {
        unconfirmed.add(new Purge(chunk, doomed));
        unconfirmedValues += values.size();
      }
    }
    if (unconfirmedValues > 100 * Jdbc.CHUNK) {
      confirmPurges();
    }
  }

  /**
   * Deletes what the purges missed: rows that a locking read finds and the snapshot does not. Where
   * no read finds them, it fails if there may be any.
   */
  public void confirmPurges() {
    for (Purge purge : unconfirmed) {
      RowRange range = purge.range();
      List<List<Object>> latest = read(range, jdbc.vendor().exclusiveLock());
      if (!latest.isEmpty()) {
        Set<List<Object>> missed = new LinkedHashSet<>(latest);
        read(range, "").forEach(missed::remove);
        purge.doomed().accept(missed);
        deleteByKey(range.table(), missed);
      }
    }
    marks.settle(this);
    forgetPurges();
  }

  public void forgetPurges() {
    marks.forget();
    unconfirmed.clear();
    unconfirmedValues = 0;
  }

  /** Deletes rows that are known to exist. */
  public void deleteByKey(AclTable table, Collection<List<Object>> rows) {
    jdbc.batch(
        "delete from " + jdbc.name(table) + " where " + byKey(table),
        rows.stream().map(table::keyOf).toList());
  }

  private static String byKey(AclTable table) {
    return String.join(" = ? and ", table.keyNames()) + " = ?";
  }

  /** The index is forced because a scan, tempting on a small table, would lock every row. */
  private List<List<Object>> read(RowRange range, String suffix) {
    AclTable table = range.table();
    return jdbc.query(
        Sql.of(
            "select "
                + String.join(", ", table.columnNames())
                + " from "
                + jdbc.name(table)
                + " force index ("
                + (range.byIndex() ? table.indexName() : "primary")
                + ") where ?"
                + suffix,
            where(range)),
        table::read);
  }

  private Sql where(RowRange range) {
    return range.condition().and(jdbc.in(range.column(), range.values()));
  }

  private void write(String sql, AclTable table, Collection<List<Object>> rows) {
    marks.wrote(table, rows);
    for (List<List<Object>> chunk : Jdbc.chunks(rows)) {
      String several = jdbc.vendor().forRows(sql, table, chunk.size());
      if (several != null) {
        jdbc.update(new Sql(several, chunk.stream().flatMap(List::stream).toList()));
      } else if (jdbc.vendor().hasArrays()) {
        jdbc.update(
            new Sql(
                sql,
                IntStream.range(0, table.columns().size())
                    .<Object>mapToObj(column -> Jdbc.array(texts(chunk, column)))
                    .toList()));
      } else {
        jdbc.batch(sql, chunk, true);
      }
    }
  }

  private static List<String> texts(List<List<Object>> rows, int column) {
    List<String> texts = new ArrayList<>(rows.size());
    Object previous = null;
    String text = "";
    for (List<Object> row : rows) {
      Object value = row.get(column);
      if (!value.equals(previous)) {
        previous = value;
        text = value.toString();
      }
      texts.add(text);
    }
    return texts;
  }
}
