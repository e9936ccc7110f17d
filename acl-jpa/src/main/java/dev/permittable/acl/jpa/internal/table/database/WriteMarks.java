package dev.permittable.acl.jpa.internal.table.database;

import java.sql.Connection;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Fails a transaction that has removed rows while its snapshot hid some that it should have taken.
 *
 * <p>Above read committed, PostgreSQL deletes only what the snapshot shows, and notices a newer row
 * only when a statement meets its key. So a transaction that writes rows, at whatever level, also
 * updates a mark for each entity, subject, role and action that they name: a row of the lock table,
 * whose key a remover can work out. Names share a fixed number of marks, so that none needs
 * cleaning up. A mark has several rows, of which a writer updates one and a remover tries all, so
 * that writers seldom meet each other.
 */
final class WriteMarks {
  private static final int MARKS = 8192;
  private static final int ROWS_PER_MARK = 16;

  /** Stands for all marks, in a transaction that would otherwise update more than a few. */
  private static final int ALL = MARKS;

  private static final int FEW = 64;

  private static final Set<String> REMOVED_BY =
      Set.of("entity_id", "subject", "role_name", "action_name");
  private static final AtomicInteger TURN = new AtomicInteger();

  private final Jdbc jdbc;
  private final Set<Integer> written = new HashSet<>();
  private final Set<Integer> removed = new HashSet<>();

  WriteMarks(Jdbc jdbc) {
    this.jdbc = jdbc;
  }

  /** Seeds leave no mark, since they say no more than the mask does. */
  void wrote(AclTable table, Collection<List<Object>> rows) {
    if (!applies(table)) {
      return;
    }
    List<String> columns = table.columnNames();
    int seeded = columns.indexOf("seeded");
    for (List<Object> row : rows) {
      if (seeded < 0 || row.get(seeded).equals(false)) {
        for (int column = 0; column < table.keyLength(); column++) {
          if (REMOVED_BY.contains(columns.get(column))) {
            written.add(mark(table, columns.get(column), row.get(column)));
          }
        }
      }
    }
  }

  /** Notes a removal of rows that have one of these values in the column. */
  void removed(AclTable table, String column, Collection<?> values) {
    if (applies(table)) {
      values.forEach(value -> removed.add(mark(table, column, value)));
    }
  }

  /** Comes last in a transaction, so that others wait for a mark no longer than for the commit. */
  void settle(TableWriter writer) {
    if (!removed.isEmpty() && keepsSnapshot()) {
      removed.add(ALL);
      Jdbc.chunks(keys(removed, 0, ROWS_PER_MARK)).forEach(this::meet);
    }
    if (!written.isEmpty()) {
      int row = Math.floorMod(TURN.getAndIncrement(), ROWS_PER_MARK);
      writer.upsert(
          AclTable.LOCK,
          keys(written.size() > FEW ? Set.of(ALL) : written, row, row + 1).stream()
              .map(List::<Object>of)
              .toList(),
          AclTable.LOCK.keyNames());
    }
  }

  /** Fails if one of the rows is newer than the snapshot. It leaves none that others would meet. */
  private void meet(List<String> keys) {
    String table = jdbc.name(AclTable.LOCK);
    String insert = jdbc.vendor().upsert(table, AclTable.LOCK, List.of());
    List<String> made = jdbc.texts(Sql.of(insert + " returning tenant", Jdbc.array(keys)));
    jdbc.update(Sql.of("delete from " + table + " where ?", jdbc.in("tenant", made)));
  }

  void forget() {
    written.clear();
    removed.clear();
  }

  private boolean keepsSnapshot() {
    return jdbc.session().doReturningWork(Connection::getTransactionIsolation)
        > Connection.TRANSACTION_READ_COMMITTED;
  }

  /** The other tables change under one row that each such change updates. */
  private boolean applies(AclTable table) {
    return jdbc.vendor().refusesUnseenKeys()
        && (table.canEnd() || table.isNamedAs(AclTable.DIRECT_GRANT));
  }

  /** Every node, and every later release, has to arrive at the same number. */
  private static int mark(AclTable table, String column, Object value) {
    return Math.floorMod((table.name() + ' ' + column + ' ' + value).hashCode(), MARKS);
  }

  /** In one order for all transactions, so that they cannot deadlock here. */
  private static List<String> keys(Set<Integer> marks, int from, int to) {
    return marks.stream()
        .sorted()
        .flatMap(mark -> IntStream.range(from, to).mapToObj(row -> "#" + mark + '.' + row))
        .toList();
  }
}
