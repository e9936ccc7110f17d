package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.table.database.Migrations;
import dev.permittable.acl.jpa.internal.table.database.Statements;
import dev.permittable.acl.jpa.internal.table.database.Vendor;
import jakarta.persistence.PersistenceException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.hibernate.JDBCException;
import org.hibernate.engine.jdbc.spi.JdbcCoordinator;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/** Runs statements through Hibernate, so that its logging, statistics and timeouts apply. */
record SessionStatements(SharedSessionContractImplementor session, Vendor vendor)
    implements Statements {

  @Override
  public <T> T run(String sql, Use<T> use) {
    JdbcCoordinator coordinator = session.getJdbcCoordinator();
    PreparedStatement statement = null;
    try {
      // Hibernate's batched inserts and deletes come first; version 6 would leave them waiting.
      coordinator.executeBatch();
      statement = coordinator.getStatementPreparer().prepareStatement(sql);
      return use.apply(statement);
    } catch (SQLException failure) {
      throw converted(
          sql,
          session
              .getJdbcServices()
              .getSqlExceptionHelper()
              .convert(failure, "Permittable could not run a statement", sql));
    } catch (JDBCException failure) {
      throw converted(sql, failure);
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

  private RuntimeException converted(String sql, JDBCException failure) {
    String unsupported = unsupported(failure);
    RuntimeException converted = session.getExceptionConverter().convert(failure);
    session.markForRollbackOnly();
    if (unsupported != null) {
      return explained(unsupported, failure);
    }
    String missing = Migrations.missing(sql, failure.getSQLException());
    return missing != null ? explained(missing, failure) : converted;
  }

  private @Nullable String unsupported(JDBCException failure) {
    var connection = session.getJdbcCoordinator().getLogicalConnection();
    try {
      return connection.isPhysicallyConnected()
          ? vendor.unsupported(connection.getPhysicalConnection())
          : null;
    } catch (SQLException broken) {
      failure.addSuppressed(broken);
      return null;
    }
  }

  /** At commit Hibernate 6 reports only the cause, so that has to carry the message too. */
  private static RuntimeException explained(String reason, JDBCException failure) {
    String message = reason + ". The database said: " + failure.getSQLException().getMessage();
    return new PersistenceException(message, new JDBCException(message, failure.getSQLException()));
  }
}
