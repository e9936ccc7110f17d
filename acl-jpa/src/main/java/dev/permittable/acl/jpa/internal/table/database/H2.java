package dev.permittable.acl.jpa.internal.table.database;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

final class H2 extends Vendor {
  @Override
  public String exactText(String value) {
    return "cast(" + value + " as varchar_casesensitive)";
  }

  @Override
  public String bytesToHex(String bytes) {
    return "lower(rawtohex(" + bytes + "))";
  }

  @Override
  public String hexToBytes(String hex) {
    return "cast(cast(" + hex + " as uuid) as binary(16))";
  }

  @Override
  public String notIndexed(String column) {
    return "concat(" + column + ", '')";
  }

  /** H2 has no shared row lock. */
  @Override
  public String sharedLock() {
    return "";
  }

  @Override
  public String upsert(String name, AclTable table, List<String> updated) {
    List<String> columns = table.columnNames();
    UnaryOperator<String> parameter =
        column -> columns.contains(column) ? "?" + (columns.indexOf(column) + 1) : "null";
    UnaryOperator<String> equation = column -> column + " = " + parameter.apply(column);
    return "merge into "
        + name
        + " using dual on "
        + each(table.keyNames(), " and ", equation)
        + (updated.isEmpty()
            ? ""
            : " when matched then update set " + each(updated, ", ", equation))
        + " when not matched then insert ("
        + String.join(", ", columns)
        + ") values ("
        + each(columns, ", ", parameter)
        + ")";
  }

  @Override
  public String ddl(AclColumn column) {
    return column.kind() == AclColumn.Kind.KEY
        ? "varchar_casesensitive(" + column.length() + ")"
        : super.ddl(column);
  }

  /** H2 parses the columns of a recursive query as text, which it will not compare with bytes. */
  @Override
  public String recursiveBytes(String column) {
    return "cast(" + column + " as varbinary)";
  }

  @Override
  public boolean keepsNanoseconds() {
    return true;
  }

  @Override
  String products() {
    return "H2";
  }

  @Override
  public @Nullable String unsupported(Connection connection) throws SQLException {
    String foreign = super.unsupported(connection);
    if (foreign != null) {
      return foreign;
    }
    try (Statement statement = connection.createStatement();
        ResultSet mode =
            statement.executeQuery(
                "select setting_value from information_schema.settings where setting_name = 'MODE'")) {
      String name = mode.next() ? mode.getString(1) : "REGULAR";
      return name.matches("(?i)REGULAR|STRICT|LEGACY|PostgreSQL|MariaDB|MySQL")
          ? null
          : "H2 runs with MODE="
              + name
              + ". Permittable supports its regular mode, and MODE=PostgreSQL, MariaDB or MySQL; change the JDBC URL";
    }
  }

  @Override
  public boolean repeatsRecursion() {
    return true;
  }

  @Override
  public String numbers(int count) {
    return "(select \"X\" as n from system_range(0, " + (count - 1) + "))";
  }
}
