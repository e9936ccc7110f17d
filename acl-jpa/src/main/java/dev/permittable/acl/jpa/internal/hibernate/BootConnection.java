package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.table.database.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.config.spi.ConfigurationService;
import org.hibernate.engine.jdbc.connections.spi.JdbcConnectionAccess;
import org.hibernate.engine.jdbc.spi.JdbcServices;
import org.hibernate.jdbc.ReturningWork;
import org.hibernate.service.ServiceRegistry;

/** The database as it can be reached while Hibernate starts, before there is a session. */
record BootConnection(ServiceRegistry services) {
  private static final List<String> MAY_CONNECT =
      List.of(
          "hibernate.boot.allow_jdbc_metadata_access", "hibernate.temp.use_jdbc_metadata_defaults");

  Vendor vendor(Dialect dialect) {
    return Vendor.of(dialect, this::answers);
  }

  /** A wrong guess is found by the first statement, which then names the mend. */
  private boolean answers(ReturningWork<Boolean> question) {
    Map<String, Object> settings =
        services.requireService(ConfigurationService.class).getSettings();
    if (MAY_CONNECT.stream()
        .anyMatch(name -> String.valueOf(settings.get(name)).strip().equalsIgnoreCase("false"))) {
      return false;
    }
    try {
      return run(question);
    } catch (SQLException | RuntimeException unreachable) {
      return false;
    }
  }

  <T> T run(ReturningWork<T> work) throws SQLException {
    JdbcConnectionAccess connections =
        services.requireService(JdbcServices.class).getBootstrapJdbcConnectionAccess();
    Connection connection = connections.obtainConnection();
    try {
      return work.execute(connection);
    } finally {
      try {
        if (!connection.getAutoCommit()) {
          connection.rollback();
        }
      } finally {
        connections.releaseConnection(connection);
      }
    }
  }
}
