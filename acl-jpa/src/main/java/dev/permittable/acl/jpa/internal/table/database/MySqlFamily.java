package dev.permittable.acl.jpa.internal.table.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;

/** What MariaDB and MySQL have in common, through the driver of either. */
abstract sealed class MySqlFamily extends Vendor permits MariaDb, MySql {
  @Override
  boolean hasLocalLocks(Jdbc jdbc) {
    return jdbc.asked("galera", MySqlFamily::isGalera);
  }

  private static boolean isGalera(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet setting = statement.executeQuery("show variables like 'wsrep_on'")) {
      return setting.next() && setting.getString(2).equals("ON");
    }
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

  /** The server refuses to mix two collations, and text that the column's character set lacks. */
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

  /** As text, because Connector/J takes MariaDB for a MySQL too old to keep fractions. */
  @Override
  public void bindTime(PreparedStatement statement, int index, LocalDateTime time)
      throws SQLException {
    statement.setString(index, DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time));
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
  public String isYoung(int milliseconds) {
    return "(sysdate(6) < now(6) + interval " + 1000L * milliseconds + " microsecond)";
  }

  @Override
  public String unknown() {
    return "null";
  }

  /**
   * The planner expects the average number of children of each parent, and would then rather walk
   * the whole table in the page's order. Of a recursive query it expects only the rows of its
   * start.
   */
  @Override
  public String few(String sample) {
    return "select i0 from (with recursive acl_few (i0, n) as (select ("
        + sample
        + " limit 0), 0 union all select u.i0, 1 from acl_few f straight_join (?) u where f.n = 0)"
        + " select i0 from acl_few where n = 1) u";
  }
}
