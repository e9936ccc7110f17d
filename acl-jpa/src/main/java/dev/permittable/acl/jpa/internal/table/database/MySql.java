package dev.permittable.acl.jpa.internal.table.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Keys are {@code varbinary} here, holding UTF-8: before 8.0.17, each of MySQL's collations either
 * ignores trailing spaces or equates different texts.
 */
final class MySql extends MySqlFamily {
  private static final int BYTES_PER_CHARACTER = 4;

  /** Only UTF-8 spells these letters with just these bytes. */
  private static final String SAMPLE = "é😀";

  private static final String SAMPLE_BYTES = "C3A9F09F9880";

  /** In another encoding a key would miss its entries, and no statement would fail. */
  @Override
  String prepared(String sql, Jdbc jdbc) {
    jdbc.asked(
        "supported",
        connection -> {
          String reason = unsupported(connection);
          if (reason != null) {
            throw new IllegalStateException(reason);
          }
          return true;
        });
    return sql;
  }

  @Override
  public @Nullable String unsupported(Connection connection) throws SQLException {
    String foreign = super.unsupported(connection);
    if (foreign != null) {
      return foreign;
    }
    if (MariaDb.serves(connection)) {
      return "The server is MariaDB, but Hibernate started as for MySQL without connecting to it;"
          + " set hibernate.dialect to org.hibernate.dialect.MariaDBDialect";
    }
    try (PreparedStatement statement = connection.prepareStatement("select hex(?)")) {
      statement.setString(1, SAMPLE);
      try (ResultSet bytes = statement.executeQuery()) {
        return bytes.next() && SAMPLE_BYTES.equals(bytes.getString(1))
            ? null
            : "The connection to MySQL does not use utf8mb4, in which Permittable compares keys;"
                + " take characterEncoding and connectionCollation out of the JDBC URL";
      }
    }
  }

  @Override
  public String exactText(String value) {
    return "cast(convert(" + value + " using utf8mb4) as binary)";
  }

  @Override
  public String applicationText(String key, ColumnType column) {
    return column.charset() == null
        ? key
        : super.applicationText("convert(" + key + " using utf8mb4)", column);
  }

  @Override
  public boolean correlatesJoins() {
    return false;
  }

  @Override
  public String noTime() {
    return "cast(null as datetime(6))";
  }

  @Override
  public String ddl(AclColumn column) {
    return holdsBytes(column)
        ? "varbinary(" + BYTES_PER_CHARACTER * column.length() + ")"
        : super.ddl(column);
  }

  @Override
  public boolean holdsBytes(AclColumn column) {
    return column.kind() == AclColumn.Kind.KEY;
  }

  @Override
  public @Nullable String collation(AclColumn column) {
    return column.kind() == AclColumn.Kind.TEXT ? "utf8mb4_bin" : null;
  }
}
