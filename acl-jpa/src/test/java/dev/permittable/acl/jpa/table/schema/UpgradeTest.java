package dev.permittable.acl.jpa.table.schema;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Permission;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.support.Changelog;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.MissingTablesOnly;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** From the tables of version 1, as its dump holds them, to those of today. */
class UpgradeTest {
  static final Path SCRIPTS = Path.of("../acl-liquibase/src/main/resources/db/acl");
  private static final String MIGRATION = "V2__permittable.sql";

  @OnEachDatabase
  void liquibaseKeepsEveryRowWhereItIs(Engine engine) throws IOException {
    assertUpgrades(engine, Changelog.shipped()::update);
  }

  @Test
  void releasedChecksumsStayWhateverLiquibaseTakesMariaDbFor() throws IOException {
    assumeTrue(Engine.configured().contains(Engine.MARIADB));
    String checksums =
        "select concat(id, md5sum) from DATABASECHANGELOG where id like '1-%' order by 1";
    for (boolean asMySql : List.of(false, true)) {
      try (Database own = versionOne(Engine.MARIADB)) {
        List<String> released = own.column(checksums);
        Database database = own.throughMySqlsDriver();
        if (asMySql) {
          Changelog.shipped().updateAsMySql(database);
        } else {
          Changelog.shipped().update(database);
        }
        assertThat(database.column(checksums)).hasSize(12).isEqualTo(released);
        try (Unit unit = Released.setup().schemaAction("none").start(own)) {
          unit.run(DumpTest::assertEntries);
        }
      }
    }
  }

  @Test
  void withTheManualsSettingsMySqlsDriverReadsMariaDbsUuids() throws IOException {
    assumeTrue(Engine.configured().contains(Engine.MARIADB));
    try (Database own = versionOne(Engine.MARIADB)) {
      Database database = own.throughMySqlsDriver();
      Changelog.shipped().update(database);
      Setup setup = DumpTest.validating(database);
      for (var setting : database.mariaDbSettings().entrySet()) {
        setup = setup.with(setting.getKey(), setting.getValue());
      }
      try (Unit unit = setup.start(database)) {
        unit.run(DumpTest::assertEntries);
      }
    }
  }

  @OnEachDatabase
  void soDoesThePlainSql(Engine engine) throws IOException {
    String script = Files.readString(SCRIPTS.resolve(engine.id()).resolve(MIGRATION));
    assertUpgrades(engine, database -> database.execute(Dump.statements(script)));
  }

  @OnEachDatabase
  void soDoesTheScriptForEveryStart(Engine engine) throws IOException {
    String script = Files.readString(SCRIPTS.resolve("schema-" + engine.id() + ".sql"));
    assertUpgrades(engine, database -> database.execute(Dump.statements(script)));
  }

  @OnEachDatabase
  void soDoesHibernatesUpdate(Engine engine) throws IOException {
    Setup updating =
        Released.setup()
            .schemaAction("update")
            .with("hibernate.hbm2ddl.schema_filter_provider", new MissingTablesOnly(List.of()));
    assertUpgrades(engine, database -> updating.start(database).close());
  }

  @OnEachDatabase
  void theOlderSchemaIsRefusedWithTheMigrationThatItLacks(Engine engine) throws IOException {
    try (Database database = versionOne(engine)) {
      assertThatThrownBy(() -> Released.setup().schemaAction("validate").start(database).close())
          .hasStackTraceContaining(MIGRATION);
      try (Unit unit = Released.setup().schemaAction("none").start(database)) {
        List<Consumer<Acl>> uses =
            List.of(
                acl -> acl.anonymous().query(SHOW, Released.Binder.class).getResultList(),
                acl -> acl.as(Released.ANN).can(SHOW, new Released.Binder()),
                acl -> acl.on(new Released.Binder()).forEach(entry -> {}),
                acl -> acl.on(new Released.Binder()).deny(SHOW),
                acl -> acl.roles().assign(Released.ANN, "editor"));
        for (Consumer<Acl> use : uses) {
          assertThatThrownBy(() -> unit.run(em -> use.accept(Acl.of(em))))
              .hasMessageContaining("schema version 2")
              .hasMessageContaining(MIGRATION);
        }
      }
    }
  }

  private static Database versionOne(Engine engine) throws IOException {
    Database database = Database.empty(engine);
    String first = DumpTest.firstVersion(engine);
    Dump.load(DumpTest.DUMPS.resolve(first).resolve(engine.id() + ".sql"), database);
    if (!first.equals("v1")) {
      database.execute("delete from " + Stored.ENTRIES + " where expires_at is not null");
      Changelog.shipped()
          .rollBack(database, (int) database.count("DATABASECHANGELOG where id not like '1-%'"));
    }
    return database;
  }

  private static void assertUpgrades(Engine engine, Consumer<Database> migration)
      throws IOException {
    try (Database database = versionOne(engine)) {
      List<String> storage = storage(database);
      long entries = Stored.entries(database);

      migration.accept(database);

      assertThat(storage(database)).isEqualTo(storage);
      assertThat(database.count(Stored.ENTRIES + " where expires_at is null")).isEqualTo(entries);
      SchemaTest.assertSameAsTheChangelogs(database);
      try (Unit unit = DumpTest.validating(database).start(database)) {
        unit.run(DumpTest::assertEntries);
        unit.run(DumpTest::assertRoles);
        unit.run(UpgradeTest::assertEndsAreKept);
      }
    }
  }

  private static void assertEndsAreKept(EntityManager em) {
    Permissions box = Acl.of(em).on(em.find(Released.Box.class, Released.SLOT));
    box.until(Released.WRITTEN.plusSeconds(1)).allow(EDIT);
    assertThat(box)
        .extracting(Permission::expiresAt)
        .containsExactly(Released.WRITTEN.plusSeconds(1));
  }

  /** What a server gives a new number when it rewrites the entry table. H2 always copies it. */
  private static List<String> storage(Database database) {
    if (database.engine() == Engine.H2) {
      return List.of();
    }
    List<String> numbers =
        database.engine() == Engine.POSTGRESQL
            ? database.column(
                "select relfilenode from pg_class where relname like 'acl_permission%' order by 1")
            : database.column(
                "select space from information_schema.innodb_%stables where name = ?"
                    .formatted(database.engine() == Engine.MARIADB ? "sys_" : ""),
                database.name() + '/' + Stored.ENTRIES);
    assertThat(numbers).isNotEmpty();
    return numbers;
  }
}
