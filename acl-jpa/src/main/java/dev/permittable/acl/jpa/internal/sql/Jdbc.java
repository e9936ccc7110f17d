package dev.permittable.acl.jpa.internal.sql;

import jakarta.persistence.PersistenceException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.hibernate.JDBCException;
import org.hibernate.engine.jdbc.spi.JdbcCoordinator;
import org.hibernate.engine.spi.SharedSessionContractImplementor;

/**
 * Runs SQL on a session's connection, through Hibernate so that its logging, statistics and
 * timeouts apply. A failure marks the transaction for rollback.
 */
public final class Jdbc {
  /** The most values or rows in one statement or batch. */
  public static final int CHUNK = 1000;

  private static final Set<String> MISSING_TABLE = Set.of("42P01", "42S02", "42S03", "42S04");
  private static final String DUPLICATE_KEY = "23505";

  /** Reads the current row. */
  public interface Reader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** An argument that knows how to bind itself. */
  public interface Bindable {
    void bind(PreparedStatement statement, int index) throws SQLException;
  }

  private interface Use<T> {
    T apply(PreparedStatement statement) throws SQLException;
  }

  private final SharedSessionContractImplementor session;
  private final Schema schema;

  public Jdbc(SharedSessionContractImplementor session, Schema schema) {
    this.session = session;
    this.schema = schema;
  }

  public SharedSessionContractImplementor session() {
    return session;
  }

  public Vendor vendor() {
    return schema.vendor();
  }

  public String name(AclTable table) {
    return schema.name(table);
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
          try (ResultSet results = statement.executeQuery()) {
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
   * key; that leaves the transaction intact there, and the second attempt finds the row.
   */
  void batch(String sql, Collection<List<Object>> rows, boolean againOnDuplicate) {
    for (List<List<Object>> chunk : chunks(rows)) {
      run(
          sql,
          statement -> {
            try {
              return execute(statement, chunk);
            } catch (SQLException failure) {
              if (!againOnDuplicate || !DUPLICATE_KEY.equals(failure.getSQLState())) {
                throw failure;
              }
              return execute(statement, chunk);
            }
          });
    }
  }

  private static int[] execute(PreparedStatement statement, List<List<Object>> rows)
      throws SQLException {
    for (List<Object> row : rows) {
      bind(statement, row);
      statement.addBatch();
    }
    return statement.executeBatch();
  }

  private static void bind(PreparedStatement statement, List<Object> arguments)
      throws SQLException {
    int index = 1;
    for (Object argument : arguments) {
      if (argument instanceof String text) {
        statement.setString(index++, text);
      } else if (argument instanceof Bindable bindable) {
        bindable.bind(statement, index++);
      } else {
        statement.setObject(index++, argument);
      }
    }
  }

  private <T> T run(String sql, Use<T> use) {
    JdbcCoordinator coordinator = session.getJdbcCoordinator();
    PreparedStatement statement = null;
    try {
      statement = coordinator.getStatementPreparer().prepareStatement(sql);
      return use.apply(statement);
    } catch (SQLException failure) {
      throw converted(
          session
              .getJdbcServices()
              .getSqlExceptionHelper()
              .convert(failure, "Permittable could not run a statement", sql));
    } catch (JDBCException failure) {
      throw converted(failure);
    } finally {
      if (statement != null) {
        coordinator.getLogicalConnection().getResourceRegistry().release(statement);
        coordinator.afterStatementExecution();
      }
      if (!session.isTransactionInProgress()) {
        coordinator.afterTransaction();
      }
    }
  }

  private RuntimeException converted(JDBCException failure) {
    RuntimeException converted = session.getExceptionConverter().convert(failure);
    session.markForRollbackOnly();
    if (failure.getSQLState() != null && MISSING_TABLE.contains(failure.getSQLState())) {
      // At commit Hibernate 6 reports only the cause, so that has to carry the message.
      String message =
          "Permittable's tables are missing. Add <include file=\"db/changelog/acl/changelog.xml\"/> to your"
              + " Liquibase changelog, with dev.permittable:acl-liquibase on the class path. The database said: "
              + failure.getSQLException().getMessage();
      return new PersistenceException(
          message, new JDBCException(message, failure.getSQLException()));
    }
    return converted;
  }
}
