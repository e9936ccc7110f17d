package dev.permittable.acl.jpa.internal.table.database;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Asks the database about the application's own tables, once for each question. */
public final class ApplicationTables {
  /** The alias under which a column's expression names its table. */
  public static final String ALIAS = "acl_t";

  private ApplicationTables() {}

  static ColumnType type(Jdbc jdbc, String table, String column) {
    return jdbc.once(List.of("type", table, column), () -> describe(jdbc, table, column));
  }

  /** Whether the table is a view or a subselect, whose rows may not be lockable. */
  static boolean isView(Jdbc jdbc, String table) {
    return table.startsWith("(")
        || jdbc.asked(List.of("view", table), connection -> isView(connection, table));
  }

  private static ColumnType describe(Jdbc jdbc, String table, String column) {
    // One row in which the column is null, but keeps its type and collation.
    String from = " from (select 1 as x) acl_d left join " + table + " " + ALIAS + " on 1 = 0";
    return jdbc.vendor().describe(jdbc, column, from);
  }

  private static boolean isView(Connection connection, String table) throws SQLException {
    DatabaseMetaData database = connection.getMetaData();
    List<String> names = new ArrayList<>();
    for (String part : table.split("\\.", -1)) {
      String bare = part.replaceAll("^[\"`]|[\"`]$", "");
      boolean quoted = !bare.equals(part);
      names.add(
          0,
          !quoted && database.storesUpperCaseIdentifiers()
              ? bare.toUpperCase(Locale.ROOT)
              : !quoted && database.storesLowerCaseIdentifiers()
                  ? bare.toLowerCase(Locale.ROOT)
                  : bare);
    }
    String qualifier = names.size() > 1 ? names.get(1) : null;
    boolean schemas = database.supportsSchemasInTableDefinitions();
    try (ResultSet found =
        database.getTables(
            schemas || qualifier == null ? connection.getCatalog() : qualifier,
            schemas ? qualifier : null,
            names.get(0),
            new String[] {"VIEW", "MATERIALIZED VIEW"})) {
      while (found.next()) {
        if (found.getString("TABLE_NAME").equals(names.get(0))) {
          return true;
        }
      }
      return false;
    }
  }
}
