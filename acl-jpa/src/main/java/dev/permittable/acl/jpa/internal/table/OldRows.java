package dev.permittable.acl.jpa.internal.table;

import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.TableWriter;
import dev.permittable.acl.jpa.internal.table.database.Times;
import dev.permittable.acl.jpa.internal.table.database.Vendor;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reads rows just before they change. Each comes with its end, if its table has one. */
record OldRows(Jdbc jdbc, TableWriter writer) {
  private static final int MANY = 100;
  private static final int PAGE = 5 * Jdbc.CHUNK;

  /**
   * The latest rows with the keys of these, which the caller is about to write or delete.
   *
   * <p>Reading past MariaDB's snapshot takes a lock, and for a missing row that would lock a gap.
   * So a row that can end is first made to exist, as one that has ended. For a membership, which no
   * other lock guards, that also makes writers take turns on every database.
   */
  Map<List<Object>, List<Object>> about(AclTable table, Collection<List<Object>> rows) {
    Vendor vendor = jdbc.vendor();
    if (table.isNamedAs(AclTable.MEMBER) || (table.canEnd() && vendor.locksGaps())) {
      AclTable ending = table.withEnd();
      int others = ending.columns().size() - 1;
      // Setting a key to itself locks a row that exists, before another writer can delete it.
      writer.upsert(
          ending,
          rows.stream().map(row -> Times.withEnd(row.subList(0, others), Instant.EPOCH)).toList(),
          table.keyNames().subList(0, 1));
      return withKeys(table, rows, vendor.exclusiveLock());
    }
    // Every other table is written under the lock of the entity or of the tenant's roles.
    boolean unguarded = table.isNamedAs(AclTable.DIRECT_GRANT) && vendor.locksGaps();
    return withKeys(
        table, unguarded ? withKeys(table, rows, "").values() : rows, vendor.latest(true));
  }

  /**
   * For many entities, PostgreSQL could take the subject's index, and compare each of its entries
   * with every id.
   */
  private String others(List<String> key, int ids) {
    String tests = String.join(" = ? and ", key.subList(1, key.size())) + " = ?";
    return (ids < MANY || jdbc.vendor().locksGaps())
        ? tests
        : tests.replace("subject", "concat(subject, '')");
  }

  /** The rows with the keys of these, by key. */
  Map<List<Object>, List<Object>> withKeys(
      AclTable table, Collection<List<Object>> rows, String lock) {
    List<String> names = table.keyNames();
    Map<List<Object>, List<Object>> found = new LinkedHashMap<>();
    for (List<List<Object>> chunk : Jdbc.chunks(rows)) {
      Map<List<Object>, Set<String>> byRest = new LinkedHashMap<>();
      chunk.forEach(
          row ->
              byRest
                  .computeIfAbsent(row.subList(1, names.size()), rest -> new HashSet<>())
                  .add(row.get(0).toString()));
      List<Sql> groups = new ArrayList<>();
      byRest.forEach(
          (rest, first) ->
              groups.add(
                  jdbc.in(names.get(0), first).and(new Sql(others(names, first.size()), rest))));
      read(table, jdbc.vendor().byPrimaryKey(), Sql.any(groups), lock)
          .forEach(row -> found.put(table.keyOf(row), row));
    }
    return found;
  }

  /** Hands on the rows that match, a page at a time, however many they are. */
  void matching(AclTable table, Sql condition, String lock, Consumer<List<List<Object>>> use) {
    String key = String.join(", ", table.keyNames());
    Sql after = Sql.TRUE;
    while (true) {
      List<List<Object>> page =
          read(table, "", condition.and(after), " order by " + key + " limit " + PAGE + lock);
      use.accept(page);
      if (page.size() < PAGE) {
        return;
      }
      after =
          new Sql(
              "(" + key + ") > (" + Sql.marks(table.keyLength()) + ")",
              table.keyOf(page.get(PAGE - 1)));
    }
  }

  private List<List<Object>> read(AclTable table, String hint, Sql condition, String tail) {
    AclTable whole = table.withEnd();
    return jdbc.query(
        Sql.of(
            "select "
                + String.join(", ", whole.columnNames())
                + " from "
                + jdbc.name(table)
                + hint
                + " where ?"
                + tail,
            condition),
        whole::read);
  }
}
