package dev.permittable.acl.jpa.internal.table.database;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.SharedSessionContract;
import org.hibernate.jdbc.ReturningWork;

/** Runs {@link Sql} on a session's connection. */
public final class Jdbc {
  /** The most values or rows in one statement or batch. */
  public static final int CHUNK = 1000;

  private static final String DUPLICATE_KEY = "23505";
  private static final int MOST_ATTEMPTS = 20;

  /** Reads the current row. */
  public interface Reader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** An argument that knows how to bind itself. */
  public interface Bindable {
    void bind(PreparedStatement statement, int index) throws SQLException;
  }

  private final Statements statements;
  private final Schema schema;
  private final Findings findings;

  public Jdbc(Statements statements, Schema schema) {
    this.statements = statements;
    this.schema = schema;
    findings = schema.findings(statements.session());
  }

  public SharedSessionContract session() {
    return statements.session();
  }

  public Vendor vendor() {
    return schema.vendor();
  }

  public String name(AclTable table) {
    return schema.name(table);
  }

  /**
   * The type of one of the application's columns, named through {@link ApplicationTables#ALIAS}.
   */
  public ColumnType typeOf(String table, String column) {
    return ApplicationTables.type(this, table, column);
  }

  public boolean isView(String table) {
    return ApplicationTables.isView(this, table);
  }

  /** Asks the session's database a question only once; questions are told apart by equals. */
  public <T> T once(Object question, Supplier<T> ask) {
    return findings.once(question, ask);
  }

  /** The same for a question to its connection. */
  boolean asked(Object question, ReturningWork<Boolean> ask) {
    return once(question, () -> session().doReturningWork(ask));
  }

  /** Refuses older tables, unless some statement of this persistence unit has been through them. */
  public void confirmSchema() {
    if (!findings.migrated) {
      texts(Migrations.probe(name(AclTable.ENTRY)));
    }
  }

  public static <T> List<List<T>> chunks(Collection<T> all) {
    List<T> list = List.copyOf(all);
    List<List<T>> chunks = new ArrayList<>();
    for (int from = 0; from < list.size(); from += CHUNK) {
      chunks.add(list.subList(from, Math.min(list.size(), from + CHUNK)));
    }
    return chunks;
  }

  /** The condition that a text column holds one of the values. */
  public Sql in(String column, Collection<String> values) {
    if (values.size() == 1) {
      return Sql.of(column + " = ?", values.iterator().next());
    }
    if (vendor().hasArrays()) {
      return Sql.of(column + " = any(?)", array(values));
    }
    return values.isEmpty()
        ? Sql.FALSE
        : Sql.of(column + " in (" + Sql.marks(values.size()) + ")", values.toArray());
  }

  /** The values as one argument, where {@link Vendor#hasArrays}. */
  public static Bindable array(Collection<String> values) {
    return (statement, index) -> statement.setObject(index, values.toArray(String[]::new));
  }

  public static Sql page(int offset, int limit) {
    if (offset < 0 || limit < 0) {
      throw new IllegalArgumentException(
          "The offset is " + offset + " and the limit " + limit + "; neither may be negative");
    }
    return Sql.of(" limit ? offset ?", limit, offset);
  }

  public <T> List<T> query(Sql sql, Reader<T> reader) {
    return run(
        sql.text(),
        statement -> {
          bind(statement, sql.arguments());
          List<T> rows = new ArrayList<>();
          // Connector/J's executeQuery refuses a query that begins with MariaDB's "set statement".
          statement.execute();
          try (ResultSet results = statement.getResultSet()) {
            while (results.next()) {
              rows.add(reader.read(results));
            }
          }
          return rows;
        });
  }

  public List<String> texts(Sql sql) {
    return query(sql, row -> row.getString(1));
  }

  public int update(Sql sql) {
    return run(
        sql.text(),
        statement -> {
          bind(statement, sql.arguments());
          return statement.executeUpdate();
        });
  }

  /** Runs one statement for each row, in JDBC batches. */
  public void batch(String sql, Collection<List<Object>> rows) {
    batch(sql, rows, false);
  }

  /**
   * Runs an idempotent batch. H2's merge fails if another transaction has just inserted the same
   * key; that leaves the transaction intact there, and the next attempt finds the row, unless
   * others have meanwhile deleted and inserted it again.
   */
  void batch(String sql, Collection<List<Object>> rows, boolean againOnDuplicate) {
    for (List<List<Object>> chunk : chunks(rows)) {
      run(
          sql,
          statement -> {
            for (int attempt = 1; ; attempt++) {
              try {
                return execute(statement, chunk);
              } catch (SQLException failure) {
                if (!againOnDuplicate
                    || attempt == MOST_ATTEMPTS
                    || !DUPLICATE_KEY.equals(failure.getSQLState())) {
                  throw failure;
                }
              }
            }
          });
    }
  }

  private int[] execute(PreparedStatement statement, List<List<Object>> rows) throws SQLException {
    for (List<Object> row : rows) {
      bind(statement, row);
      statement.addBatch();
    }
    return statement.executeBatch();
  }

  private void bind(PreparedStatement statement, List<Object> arguments) throws SQLException {
    int index = 1;
    for (Object argument : arguments) {
      if (argument instanceof String text) {
        statement.setString(index++, text);
      } else if (argument instanceof LocalDateTime time) {
        vendor().bindTime(statement, index++, time);
      } else if (argument instanceof Bindable bindable) {
        bindable.bind(statement, index++);
      } else {
        statement.setObject(index++, argument);
      }
    }
  }

  private <T> T run(String sql, Statements.Use<T> use) {
    T result = statements.run(vendor().prepared(sql, this), use);
    if (!findings.migrated && sql.contains(AclColumn.EXPIRES.name())) {
      findings.migrated = true;
    }
    return result;
  }
}
