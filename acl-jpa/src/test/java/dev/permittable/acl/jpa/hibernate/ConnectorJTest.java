package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Changelog;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.MovingClock;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** MariaDB through MySQL's driver, where Hibernate takes it for a very old MySQL. */
class ConnectorJTest {
  private static final Subject ANN = Subject.of("oidc", "ann");

  private final MovingClock clock = new MovingClock(Instant.parse("2030-01-01T00:00:00.250Z"));
  private Database database;

  @BeforeEach
  void connect() {
    assumeTrue(Engine.configured().contains(Engine.MARIADB));
    Database own = Database.empty(Engine.MARIADB);
    database = own.throughMySqlsDriver();
  }

  @AfterEach
  void drop() {
    if (database != null) {
      database.close();
    }
  }

  @Test
  void itsTablesKeepExactKeysAndFractionsOfASecond() {
    Changelog.shipped().update(database);
    database.execute("create table Note (id bigint primary key)");
    try (Unit unit =
        Setup.of(Note.class)
            .schemaAction("validate")
            .with("permittable.clock", clock)
            .start(database)) {
      Note note = unit.persist(new Note(1));
      Instant end = clock.instant().plusMillis(500);
      unit.run(em -> Acl.of(em).on(note).until(end).allow(EDIT, ANN));
      assertThat(Stream.of("ann", "ann ", "Ann"))
          .map(name -> editable(unit, Subject.of("oidc", name)))
          .containsExactly(1, 0, 0);
      clock.set(end);
      assertThat(editable(unit, ANN)).isZero();
    }
  }

  @Test
  void hibernateGeneratesTheTablesOfMariaDb() {
    Setup.of(Note.class).start(database).close();
    assertThat(
            database.column(
                "select collation_name from information_schema.columns where table_schema = database() and column_name = 'subject'"))
        .containsOnly("utf8mb4_nopad_bin");
  }

  @Test
  void aStartWithoutAConnectionIsToldWhichDialectToName() {
    Changelog.shipped().update(database);
    Setup blind =
        Setup.of(Note.class)
            .with("hibernate.boot.allow_jdbc_metadata_access", "false")
            .with("hibernate.dialect", "org.hibernate.dialect.MySQLDialect");
    try (Unit unit = blind.start(database)) {
      assertThatThrownBy(() -> unit.persist(new Note(1)))
          .hasStackTraceContaining("set hibernate.dialect to");
    }
    assertThat(database.count("Note")).isZero();
  }

  private static int editable(Unit unit, Subject who) {
    return unit.call(
        em -> {
          Actor actor = Acl.of(em).as(who);
          List<Note> listed = actor.query(EDIT, Note.class).getResultList();
          assertThat(actor.can(EDIT, em.find(Note.class, 1L))).isEqualTo(!listed.isEmpty());
          return listed.size();
        });
  }
}
