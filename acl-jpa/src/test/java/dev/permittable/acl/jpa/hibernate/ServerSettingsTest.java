package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Settings of servers, drivers and Hibernate that an application may have chosen. */
class ServerSettingsTest {
  @Entity(name = "Member")
  @Permitted
  static class Member {
    @Id Long id = 1L;
    String name;
  }

  @Test
  void writesWorkUnderMariaDbsSnapshotIsolation() {
    assumeTrue(Engine.configured().contains(Engine.MARIADB));
    try (Database database =
            Database.migrated(Engine.MARIADB)
                .withOption("sessionVariables=innodb_snapshot_isolation=ON");
        Unit unit = Blog.setup(Member.class).start(database)) {
      assertThat(database.column("select @@innodb_snapshot_isolation")).containsExactly("1");
      Member member = unit.persist(new Member());
      unit.persist(new Note(1));
      List<RoleDefinition> declared = List.of(RoleDefinition.of("editor").granting("articles#*"));
      unit.run(
          em -> {
            Note note = em.find(Note.class, 1L);
            database.execute("update Member set name = 'renamed'");
            unit.run(
                other -> {
                  Acl.of(other).roles().synchronize(declared);
                  Acl.of(other).on(note).deny(EDIT, member);
                });
            Acl acl = Acl.of(em);
            acl.on(note).allow(EDIT, member);
            acl.roles().synchronize(declared);
            acl.roles().assign(member, "editor");
            acl.roles().delete("editor");
          });
      unit.run(em -> assertThat(Acl.of(em).as(member).can(EDIT, em.find(Note.class, 1L))).isTrue());
      assertThat(Stored.memberships(database)).isZero();
    }
  }

  @OnEachDatabase
  void theTablesValidateWhateverTypesTheApplicationPrefers(Engine engine) {
    try (Database database =
        Database.migrated(engine).withOption(engine.isMySqlFamily() ? "tinyInt1isBit=false" : "")) {
      database.execute("create table Note (id bigint primary key)");
      for (Map.Entry<String, String> setting :
          List.of(
              Map.entry("hibernate.type.preferred_boolean_jdbc_type", "INTEGER"),
              Map.entry("hibernate.type.preferred_boolean_jdbc_type", "CHAR"),
              Map.entry("hibernate.type.java_time_use_direct_jdbc", "true"),
              Map.entry("hibernate.use_nationalized_character_data", "true"))) {
        try (Unit unit =
            Setup.of(Note.class)
                .schemaAction("validate")
                .with(setting.getKey(), setting.getValue())
                .start(database)) {
          Note note = unit.persist(new Note(1));
          unit.run(em -> assertThat(Acl.of(em).on(note).permission(EDIT)).isFalse());
          database.clear();
        }
      }
    }
  }

  @Test
  void h2InOraclesModeIsNamedAsTheCause() {
    try (Database database = Database.migrated(Engine.H2)) {
      database.execute("create table Note (id bigint primary key)", "set mode Oracle");
      try (Unit unit = Setup.of(Note.class).schemaAction("none").start(database)) {
        assertThatThrownBy(() -> unit.persist(new Note(1)))
            .hasStackTraceContaining("H2 runs with MODE=Oracle. Permittable supports");
      }
    }
  }

  @Test
  void aForeignDialectIsNamedAsTheCause() {
    try (Database database = Database.migrated(Engine.H2)) {
      database.execute("create table Note (id bigint primary key)");
      Setup setup =
          Setup.of(Note.class)
              .schemaAction("none")
              .with("hibernate.dialect", "org.hibernate.dialect.PostgreSQLDialect");
      try (Unit unit = setup.start(database)) {
        assertThatThrownBy(() -> unit.persist(new Note(1)))
            .hasStackTraceContaining("leave hibernate.dialect unset");
      }
    }
  }
}
