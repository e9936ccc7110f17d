package dev.permittable.acl.jpa.table.schema;

import dev.permittable.acl.jpa.support.Database;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Describes the library's tables as the database reports them, one line for each fact. */
final class Shape {
  private final DatabaseMetaData metadata;
  private final String catalog;
  private final String schema;
  private final List<String> lines = new ArrayList<>();

  private Shape(Connection connection) throws SQLException {
    metadata = connection.getMetaData();
    catalog = connection.getCatalog();
    schema = connection.getSchema();
  }

  static List<String> tables(Database database) {
    return database.tables().stream()
        .filter(table -> table.toLowerCase(Locale.ROOT).startsWith("acl_"))
        .toList();
  }

  static List<String> of(Database database) {
    try (Connection connection = database.connect()) {
      Shape shape = new Shape(connection);
      for (String table : tables(database)) {
        shape.addColumns(table);
        shape.addKeys(table);
        shape.addIndexes(table);
        shape.addCollations(table, database);
      }
      return shape.lines;
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private void addColumns(String table) throws SQLException {
    add(
        table + " column",
        metadata.getColumns(catalog, schema, table, "%"),
        "COLUMN_NAME TYPE_NAME COLUMN_SIZE DECIMAL_DIGITS IS_NULLABLE COLUMN_DEF");
  }

  private void addKeys(String table) throws SQLException {
    add(table + " key", metadata.getPrimaryKeys(catalog, schema, table), "KEY_SEQ COLUMN_NAME");
    add(
        table + " foreign key",
        metadata.getImportedKeys(catalog, schema, table),
        "FKCOLUMN_NAME PKTABLE_NAME PKCOLUMN_NAME DELETE_RULE");
  }

  /** Leaves out the names, which the database chooses for a primary key's index. */
  private void addIndexes(String table) throws SQLException {
    Map<String, String> indexes = new HashMap<>();
    try (ResultSet row = metadata.getIndexInfo(catalog, schema, table, false, true)) {
      while (row.next()) {
        String name = row.getString("INDEX_NAME");
        indexes.putIfAbsent(name, row.getBoolean("NON_UNIQUE") ? " index" : " unique index");
        indexes.merge(name, " " + row.getString("COLUMN_NAME"), String::concat);
      }
    }
    indexes.values().forEach(index -> lines.add(table + index));
  }

  private void addCollations(String table, Database database) {
    lines.addAll(
        database.column(
            "select concat(table_name, ' collation ', column_name, ' ', collation_name)"
                + " from information_schema.columns"
                + " where table_schema = ? and table_name = ? and collation_name is not null",
            database.engine().isMySqlFamily() ? catalog : schema,
            table));
  }

  private void add(String what, ResultSet rows, String columns) throws SQLException {
    try (rows) {
      while (rows.next()) {
        StringBuilder line = new StringBuilder(what);
        for (String column : columns.split(" ", -1)) {
          line.append(' ').append(rows.getString(column));
        }
        lines.add(line.toString());
      }
    }
  }
}
