package dev.permittable.acl.jpa.internal.sql;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

final class MariaDb extends Vendor {
  /** The default collation ignores case, and even utf8mb4_bin ignores trailing spaces. */
  private static final String EXACT = "utf8mb4_nopad_bin";

  private static final Pattern VERSION =
      Pattern.compile("(\\d+)\\.(\\d+)\\.(\\d+)(-\\d+)?-MariaDB");

  /** The first patch of each older series that has innodb_snapshot_isolation. */
  private static final Map<Integer, Integer> SNAPSHOT_SETTING_SINCE =
      Map.of(1006, 18, 1011, 8, 1100, 6, 1101, 5, 1102, 4, 1104, 2);

  private volatile @Nullable Boolean hasSnapshotSetting;

  /**
   * With innodb_snapshot_isolation, locking a row that changed after the snapshot ends the
   * transaction. The library's locks exist to see just such changes, so its own statements opt out.
   */
  @Override
  String prepared(String sql, Jdbc jdbc) {
    if ((sql.startsWith("select") || sql.startsWith("(select"))
        && !sql.endsWith(exclusiveLock())
        && !sql.endsWith(sharedLock())) {
      return sql;
    }
    Boolean has = hasSnapshotSetting;
    if (has == null) {
      has =
          hasSnapshotSetting(
              jdbc.session()
                  .doReturningWork(
                      connection -> connection.getMetaData().getDatabaseProductVersion()));
      hasSnapshotSetting = has;
    }
    return has ? "set statement innodb_snapshot_isolation = off for " + sql : sql;
  }

  private static boolean hasSnapshotSetting(String version) {
    Matcher parts = VERSION.matcher(version);
    if (!parts.find()) {
      return false;
    }
    int series = 100 * Integer.parseInt(parts.group(1)) + Integer.parseInt(parts.group(2));
    return series > 1104
        || Integer.parseInt(parts.group(3))
            >= SNAPSHOT_SETTING_SINCE.getOrDefault(series, Integer.MAX_VALUE);
  }

  @Override
  String products() {
    return "MariaDB|MySQL";
  }

  @Override
  ColumnType describe(Jdbc jdbc, String column, String from) {
    return jdbc.query(
            new Sql(
                "select %1$s, charset(%1$s), collation(%1$s)".formatted(column) + from, List.of()),
            row -> {
              ColumnType.Kind kind = ColumnType.kindOf(row.getMetaData());
              String collation = row.getString(3);
              boolean bytes = collation.equals("binary");
              boolean converts = !bytes && kind != ColumnType.Kind.UUID;
              return new ColumnType(
                  kind,
                  kind == ColumnType.Kind.PADDED
                      || kind == ColumnType.Kind.UUID
                      || !(bytes || collation.endsWith("nopad_bin")),
                  0,
                  row.getMetaData().getScale(1),
                  converts ? row.getString(2) : null,
                  converts ? collation : null);
            })
        .get(0);
  }

  /** MariaDB refuses to mix two collations, and text that the column's character set lacks. */
  @Override
  public String applicationText(String key, ColumnType column) {
    return column.charset() == null
        ? key
        : "(convert("
            + key
            + " using "
            + column.charset()
            + ") collate "
            + column.collation()
            + ")";
  }

  @Override
  public String textParameter(ColumnType column) {
    return applicationText("?", column);
  }

  /** A zerofill column's own text has leading zeros. */
  @Override
  public String plainNumber(String column) {
    return "(" + column + " + 0)";
  }

  @Override
  public String isNumber() {
    return "? is not null";
  }

  @Override
  public boolean locksGaps() {
    return true;
  }

  /** The driver sends each row of a batch of upserts as a statement of its own. */
  @Override
  public String forRows(String single, AclTable table, int rows) {
    String row = "(" + Sql.marks(table.columns().size()) + ")";
    return single.replace(row, String.join(", ", Collections.nCopies(rows, row)));
  }

  @Override
  public String exactText(String value) {
    return "(cast(" + value + " as char character set utf8mb4) collate " + EXACT + ")";
  }

  @Override
  public String toNumber(String text) {
    return "cast(" + text + " as signed)";
  }

  @Override
  public String bytesToHex(String bytes) {
    return "lower(hex(" + bytes + "))";
  }

  @Override
  public String hexToBytes(String hex) {
    return "unhex(" + hex + ")";
  }

  @Override
  public String byPrimaryKey() {
    return " force index (primary)";
  }

  @Override
  public String joinInOrder() {
    return " straight_join ";
  }

  @Override
  public String sharedLock() {
    return " lock in share mode";
  }

  @Override
  public String upsert(String name, AclTable table, List<String> updated) {
    List<String> assigned = updated.isEmpty() ? table.keyNames().subList(0, 1) : updated;
    return insert(name, table)
        + " on duplicate key update "
        + each(assigned, ", ", column -> column + " = values(" + column + ")");
  }

  @Override
  public String ddl(AclColumn column) {
    return switch (column.kind()) {
      case TIME, END -> "datetime(6)";
      // What "boolean" stands for, and what validation meets under tinyInt1isBit=false.
      case BOOLEAN -> "tinyint(1)";
      default -> super.ddl(column);
    };
  }

  @Override
  public @Nullable String collation(AclColumn column) {
    return column.length() > 0 ? EXACT : null;
  }

  @Override
  public String isYoung(int milliseconds) {
    return "(sysdate(6) < now(6) + interval " + 1000L * milliseconds + " microsecond)";
  }

  @Override
  public String noTime() {
    return "null";
  }

  @Override
  public String unknown() {
    return "null";
  }

  /**
   * MariaDB expects the average number of children of each parent, and would then rather walk the
   * whole table in the page's order. Of a recursive query it expects only the rows of its start.
   */
  @Override
  public String few(String sample) {
    return "select i0 from (with recursive acl_few (i0, n) as (select ("
        + sample
        + " limit 0), 0 union all select u.i0, 1 from acl_few f straight_join (?) u where f.n = 0)"
        + " select i0 from acl_few where n = 1) u";
  }
}
