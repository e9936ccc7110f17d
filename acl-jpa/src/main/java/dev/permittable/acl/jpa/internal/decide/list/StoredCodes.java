package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.ValueColumn;
import dev.permittable.acl.jpa.internal.table.database.ApplicationTables;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The distinct values in the columns of converted enums and booleans. Thread-safe. */
public final class StoredCodes {
  /** A table up to this size is read for each list, and a larger one only once. */
  private static final int SMALL = 10_000;

  private static final int MOST_CODES = 200;

  List<String> of(Jdbc jdbc, ValueColumn column) {
    String table = column.table();
    if (table == null) {
      return List.of();
    }
    Map<List<String>, List<String>> ofLargeTables = jdbc.once(this, ConcurrentHashMap::new);
    List<String> key = List.of(table, column.expression());
    List<String> known = ofLargeTables.get(key);
    if (known != null) {
      return known;
    }
    String code =
        column.holdsText()
            ? jdbc.vendor().exactText(column.expression())
            : jdbc.vendor().plainNumber(column.expression());
    String counts =
        "select code, count(*) from (select %s as code from %s %s) c group by code order by count(*) desc limit %d"
            .formatted(code, table, ApplicationTables.ALIAS, MOST_CODES);
    record Count(@Nullable String code, long rows) {}
    List<Count> found =
        jdbc.query(new Sql(counts, List.of()), row -> new Count(row.getString(1), row.getLong(2)));
    List<String> codes =
        found.stream()
            .flatMap(count -> Stream.ofNullable(count.code()))
            .map(column.type(jdbc)::unpadded)
            .toList();
    if (found.stream().mapToLong(Count::rows).sum() > SMALL) {
      ofLargeTables.put(key, codes);
    }
    return codes;
  }
}
