package dev.permittable.acl.jpa.support;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs a subclass's tests on each configured database. They share one instance, database and
 * persistence unit, and each finds the tables empty; generated ids do not start again.
 */
@ParameterizedClass(name = "{0}")
@MethodSource("dev.permittable.acl.jpa.support.Engine#configured")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class Contract {
  @Parameter protected Engine engine;
  protected Database database;
  protected Unit unit;

  /** The entities and settings under test. */
  protected abstract Setup setup();

  @BeforeParameterizedClassInvocation
  protected final void startUnit(Engine current) {
    database = Database.migrated(current);
    unit = setup().start(database);
  }

  @AfterEach
  protected final void emptyTables() {
    database.clear();
    unit.factory().getCache().evictAll();
  }

  @AfterParameterizedClassInvocation
  protected final void stopUnit() {
    try {
      if (unit != null) {
        unit.close();
      }
    } finally {
      if (database != null) {
        database.close();
      }
      unit = null;
      database = null;
    }
  }
}
