package dev.permittable.acl.jpa.support;

import java.sql.Connection;
import java.util.Map;
import liquibase.Scope;
import liquibase.UpdateSummaryEnum;
import liquibase.command.CommandScope;
import liquibase.database.DatabaseFactory;
import liquibase.database.core.MySQLDatabase;
import liquibase.database.jvm.JdbcConnection;
import liquibase.ui.LoggerUIService;

/**
 * Runs a Liquibase changelog from the class path.
 *
 * @param schema Liquibase's default schema, or null for the connection's
 */
public record Changelog(String path, String schema) {
  public static Changelog shipped() {
    return new Changelog("db/changelog/acl/changelog.xml", null);
  }

  public Changelog inSchema(String other) {
    return new Changelog(path, other);
  }

  public void update(Database database) {
    run(database, null, "update", Map.of("showSummary", UpdateSummaryEnum.OFF));
  }

  /** As Liquibase would behind a proxy that hides the server's name. */
  public void updateAsMySql(Database database) {
    var mySql =
        new MySQLDatabase() {
          // Liquibase would take the server for MySQL 5.5, and drop fractions of a second.
          @Override
          public int getDatabaseMajorVersion() {
            return 8;
          }
        };
    run(database, mySql, "update", Map.of("showSummary", UpdateSummaryEnum.OFF));
  }

  public void rollBackAll(Database database) {
    rollBack(database, 1000);
  }

  public void rollBack(Database database, int changeSets) {
    run(database, null, "rollbackCount", Map.of("count", changeSets));
  }

  private void run(
      Database database, MySQLDatabase forced, String command, Map<String, Object> arguments) {
    try (Connection connection = database.connect()) {
      JdbcConnection wrapped = new JdbcConnection(connection);
      var target =
          forced != null
              ? forced
              : DatabaseFactory.getInstance().findCorrectDatabaseImplementation(wrapped);
      target.setConnection(wrapped);
      if (schema != null) {
        target.setDefaultSchemaName(schema);
      }
      Scope.child(
          Map.of(Scope.Attr.ui.name(), new LoggerUIService(), "liquibase.analytics.enabled", false),
          () -> {
            CommandScope scope =
                new CommandScope(command)
                    .addArgumentValue("database", target)
                    .addArgumentValue("changelogFile", path);
            arguments.forEach(scope::addArgumentValue);
            scope.execute();
          });
    } catch (Exception failure) {
      throw new IllegalStateException("Liquibase could not " + command + " " + path, failure);
    }
  }
}
