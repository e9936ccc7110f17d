package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.table.database.Migrations;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.function.Supplier;
import org.hibernate.engine.spi.SessionFactoryImplementor;

/**
 * Gets ahead of Hibernate's validation, which would name a missing column but not the migration.
 */
final class OlderSchema {
  private OlderSchema() {}

  static void refuseIfValidating(SessionFactoryImplementor factory, Supplier<String> entryTable) {
    Map<String, Object> settings = factory.getProperties();
    Object action =
        settings.getOrDefault(
            "jakarta.persistence.schema-generation.database.action",
            settings.get("hibernate.hbm2ddl.auto"));
    if (!String.valueOf(action).strip().equalsIgnoreCase("validate")) {
      return;
    }
    String probe = Migrations.probe(entryTable.get()).text();
    try {
      new BootConnection(factory.getServiceRegistry())
          .run(
              connection -> {
                try (Statement statement = connection.createStatement()) {
                  return statement.execute(probe);
                }
              });
    } catch (SQLException failure) {
      // Anything else is for the validation to report.
      if (Migrations.lacksEnds(failure)) {
        throw new PersistenceException(Migrations.missing(probe, failure), failure);
      }
    }
  }
}
