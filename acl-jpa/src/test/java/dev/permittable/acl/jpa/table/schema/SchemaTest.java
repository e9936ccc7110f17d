package dev.permittable.acl.jpa.table.schema;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Changelog;
import dev.permittable.acl.jpa.support.Connections;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.MissingTablesOnly;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.IOException;
import java.nio.file.Files;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

class SchemaTest {
  private static final Changelog APPLICATION = new Changelog("db/application-changelog.xml", null);
  private static final Map<Engine, List<String>> CHANGELOGS_SHAPE = new EnumMap<>(Engine.class);

  @OnEachDatabase
  void oneIncludeGivesTablesThatHibernateValidates(Engine engine) {
    try (Database database = Database.empty(engine)) {
      APPLICATION.update(database);
      APPLICATION.update(database);
      assertWorks(Setup.of(Note.class).schemaAction("validate"), database);
    }
  }

  @OnEachDatabase
  void validationNoticesAMissingTableOfTheLibrary(Engine engine) {
    try (Database database = Database.empty(engine)) {
      APPLICATION.update(database);
      database.execute("drop table " + Stored.ENTRIES);
      assertThatThrownBy(
              () -> Setup.of(Note.class).schemaAction("validate").start(database).close())
          .hasStackTraceContaining(Stored.ENTRIES);
    }
  }

  @OnEachDatabase
  void aRollbackRemovesEveryTableAndCanBeMigratedAgain(Engine engine) {
    try (Database database = Database.migrated(engine)) {
      List<String> shape = Shape.of(database);
      assertWorks(Setup.of(Note.class), database);
      Changelog.shipped().rollBackAll(database);
      assertThat(database.tables())
          .map(table -> table.toLowerCase(Locale.ROOT))
          .containsExactlyInAnyOrder("databasechangelog", "databasechangeloglock", "note");
      Changelog.shipped().update(database);
      assertThat(Shape.of(database)).isNotEmpty().containsExactlyInAnyOrderElementsOf(shape);
    }
  }

  @OnEachDatabase
  void theTablesCanLiveInAnotherSchema(Engine engine) {
    try (Database database = Database.empty(engine);
        Database sibling = Database.empty(engine)) {
      boolean catalog = engine.isMySqlFamily();
      String schema = catalog ? sibling.name() : "blog";
      if (!catalog) {
        database.execute("create schema blog");
      }
      APPLICATION.inSchema(schema).update(database);
      assertWorks(
          Setup.of(Note.class)
              .schemaAction("validate")
              .with(catalog ? "hibernate.default_catalog" : "hibernate.default_schema", schema),
          database);
      assertThat(database.tables()).isEmpty();
      assertThat(database.count(schema + "." + Stored.ENTRIES)).isPositive();
      APPLICATION.inSchema(schema).rollBackAll(database);
    }
  }

  @Entity(name = "BlogPost")
  @Permittable(masks = @Mask(route = EDIT, owner = "mainAuthor"))
  static class BlogPost {
    @Id long postId = 1;
    @ManyToOne User mainAuthor;
  }

  @OnEachDatabase
  void springsNamingStrategyChangesNeitherTheTablesNorTheStoredType(Engine engine) {
    Setup spring =
        Blog.setup(BlogPost.class)
            .with(
                "hibernate.physical_naming_strategy",
                "org.hibernate.boot.model.naming.CamelCaseToUnderscoresNamingStrategy");
    try (Database database = Database.migrated(engine)) {
      List<String> tables = Shape.tables(database);
      spring.start(database).close();
      assertWorks(spring.schemaAction("validate"), database);
      assertThat(Shape.tables(database)).isEqualTo(tables);
      try (Unit unit = spring.schemaAction("none").start(database)) {
        BlogPost post = unit.persist(new BlogPost());
        User bob = unit.persist(new User(2));
        unit.run(
            em -> {
              Acl acl = Acl.of(em);
              acl.on(post).allow(EDIT, bob);
              assertThat(acl.on(post).entity()).isEqualTo(new EntityRef("BlogPost", "1"));
              assertThat(acl.as(bob).query(EDIT, BlogPost.class).getResultList()).hasSize(1);
            });
      }
      assertThat(database.count("blog_post where post_id = 1")).isOne();
    }
  }

  @OnEachDatabase
  void hibernateGeneratesTheSameTablesAsTheChangelog(Engine engine) {
    for (String action : List.of("create", "update")) {
      try (Database generated = Database.empty(engine)) {
        assertWorks(Setup.of(Note.class).schemaAction(action), generated);
        assertSameAsTheChangelogs(generated);
      }
    }
  }

  @OnEachDatabase
  void hibernatesUpdateLeavesTheChangelogsTablesAlone(Engine engine) {
    try (Database database = Database.migrated(engine)) {
      Setup updating =
          Setup.of(Note.class)
              .schemaAction("update")
              .with("hibernate.hbm2ddl.schema_filter_provider", new MissingTablesOnly(List.of()));
      assertWorks(updating, database);
      assertSameAsTheChangelogs(database);
    }
  }

  @OnEachDatabase
  void flywayAddsTheSameTablesToADatabaseInUse(Engine engine) {
    try (Database database = Database.empty(engine)) {
      database.execute("create table Note (id bigint primary key)");
      DataSource dataSource = Connections.from(database::connect);
      String location = "classpath:db/acl/" + engine.id();
      Flyway.configure()
          .dataSource(dataSource)
          .locations(location)
          .table("permittable_history")
          .baselineOnMigrate(true)
          .baselineVersion("0")
          .load()
          .migrate();
      assertSameAsTheChangelogs(database);
      assertWorks(Setup.of(Note.class).schemaAction("validate"), database);
    }
  }

  @OnEachDatabase
  void theScriptForEveryStartRunsAgainAndKeepsTheRows(Engine engine) throws IOException {
    String[] script =
        Dump.statements(
            Files.readString(UpgradeTest.SCRIPTS.resolve("schema-" + engine.id() + ".sql")));
    try (Database database = Database.empty(engine)) {
      database.execute(script);
      database.execute("insert into acl_role_lock values ('kept')");
      database.execute(script);
      assertThat(database.column("select tenant from acl_role_lock")).containsExactly("kept");
      assertSameAsTheChangelogs(database);
    }
  }

  static void assertSameAsTheChangelogs(Database database) {
    List<String> expected =
        CHANGELOGS_SHAPE.computeIfAbsent(
            database.engine(),
            engine -> {
              try (Database migrated = Database.migrated(engine)) {
                return Shape.of(migrated);
              }
            });
    assertThat(Shape.of(database)).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
  }

  /** Writes and reads entries and every kind of role data. */
  private static void assertWorks(Setup setup, Database database) {
    Subject ann = Subject.of("oidc", "ann");
    try (Unit unit = setup.start(database)) {
      Note note = unit.persist(new Note(1));
      unit.persist(new Note(2));
      unit.run(
          em -> {
            Roles roles = Acl.of(em).roles();
            roles.synchronize(
                List.of(
                    RoleDefinition.of("editor").granting("reports#read"),
                    RoleDefinition.of("chief")
                        .including("editor")
                        .withGrantable("reports#export")));
            roles.assign(ann, "chief");
            roles.grantDirectly(ann, "reports#export");
            Acl.of(em).on(note).allow(EDIT, Subject.role("editor"));
          });
      unit.run(
          em -> {
            Actor actor = Acl.of(em).as(ann);
            assertThat(actor.can(EDIT, note)).isTrue();
            assertThat(actor.can("reports#read")).isTrue();
            assertThat(actor.can("reports#export")).isTrue();
            assertThat(actor.query(EDIT, Note.class).getResultList()).hasSize(1);
            assertThat(Acl.of(em).as(Subject.of("oidc", "Ann")).can(EDIT, note)).isFalse();
            em.remove(em.find(Note.class, 2L));
          });
    }
  }
}
