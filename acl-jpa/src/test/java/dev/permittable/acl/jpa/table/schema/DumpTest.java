package dev.permittable.acl.jpa.table.schema;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.Permission.Origin.EDITED;
import static dev.permittable.acl.Permission.Origin.SEEDED;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.Permission;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.Membership;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.jpa.support.Changelog;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * A database of each released schema version still migrates and answers. docs/schema.md says how to
 * add the dump of a new version.
 */
class DumpTest {
  static final Path DUMPS = Path.of("src/test/resources/dumps");

  @OnEachDatabase
  void everyReleasedSchemaMigratesAndKeepsItsAnswers(Engine engine) throws Exception {
    String version = System.getProperty("test.dump.write");
    if (version != null) {
      try (Database database = Database.migrated(engine);
          Unit unit = Released.setup().with("permittable.history", "true").start(database)) {
        Released.fill(unit);
        Dump.write(database, DUMPS.resolve(version).resolve(engine.id() + ".sql"));
      }
    }
    List<Path> versions;
    try (Stream<Path> folders = Files.list(DUMPS)) {
      versions =
          folders
              .filter(folder -> !folder.endsWith("v1") || firstVersion(engine).equals("v1"))
              .toList();
    }
    assertThat(versions).isNotEmpty();
    for (Path folder : versions) {
      try (Database database = Database.empty(engine)) {
        Dump.load(folder.resolve(engine.id() + ".sql"), database);
        Changelog.shipped().update(database);
        try (Unit unit = validating(database).start(database)) {
          unit.run(DumpTest::assertEntries);
          unit.run(DumpTest::assertRoles);
          if (!folder.endsWith("v1")) {
            unit.run(DumpTest::assertEndsAndHistory);
            unit.run(DumpTest::assertWhatWasTakenBack);
          }
        }
      }
    }
  }

  /** The library that had version 1 did not run on MySQL. */
  static String firstVersion(Engine engine) {
    return engine == Engine.MYSQL ? "v2" : "v1";
  }

  /** Through MySQL's driver, Hibernate cannot validate a column of MariaDB's type uuid. */
  static Setup validating(Database database) {
    boolean blind = database.engine() == Engine.MARIADB && database.url().startsWith("jdbc:mysql:");
    return Released.setup().schemaAction(blind ? "none" : "validate");
  }

  static void assertEntries(EntityManager em) {
    Acl acl = Acl.of(em);
    var bob = em.find(Released.Person.class, "bob");
    var binder = em.find(Released.Binder.class, 1L);
    var sheet = em.find(Released.Sheet.class, Released.SHEET);
    var box = em.find(Released.Box.class, Released.SLOT);
    List<Object> all = List.of(binder, sheet, box);
    assertThat(acl.on(binder))
        .extracting(Permission::route, Permission::value, Permission::origin, Permission::createdAt)
        .containsExactly(
            tuple(SHOW, ALLOW, SEEDED, Released.WRITTEN),
            tuple(EDIT, ALLOW, EDITED, Released.WRITTEN));
    assertMay(acl.anonymous(), SHOW, all, binder, sheet);
    assertMay(acl.as(bob), SHOW, all, binder);
    assertMay(acl.as(bob), EDIT, all, box);
    assertMay(acl.as(Released.ANN), EDIT, all, binder, sheet);
    acl.on(box).reset(EDIT, bob);
    assertMay(acl.as(bob), EDIT, all);
  }

  static void assertRoles(EntityManager em) {
    Acl acl = Acl.of(em);
    Actor ann = acl.as(Released.ANN);
    assertThat(acl.roles().list(0, 10))
        .containsExactly(new Role("chief", ""), new Role("editor", "Edits things"));
    assertThat(ann.roles()).containsExactlyInAnyOrder("chief", "editor");
    assertThat(ann.can("reports#export")).isTrue();
    assertThat(ann.can("backup")).isTrue();
    assertThat(acl.anonymous().can("backup")).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> acl.on(em.find(Released.Binder.class, 1L)).allow(EDIT, Subject.role("retired")));
  }

  private static void assertEndsAndHistory(EntityManager em) {
    Acl acl = Acl.of(em);
    assertThat(acl.entriesOf(Released.TEMP, 0, 10))
        .extracting(Permission::expiresAt)
        .containsExactly(Released.END);
    assertThat(acl.roles().membershipsOf(Released.TEMP))
        .containsExactly(new Membership(Released.TEMP, "editor", Released.END));
    assertThat(acl.history().ofSubject(Released.TEMP, 0, 10))
        .extracting(
            HistoryRecord::kind,
            HistoryRecord::actor,
            HistoryRecord::time,
            change -> change.after().expiresAt())
        .containsExactly(
            tuple(Change.Kind.ASSIGN, Released.ANN, Released.WRITTEN, Released.END),
            tuple(Change.Kind.ALLOW, Released.ANN, Released.WRITTEN, Released.END));
  }

  private static void assertWhatWasTakenBack(EntityManager em) {
    Acl acl = Acl.of(em);
    List<HistoryRecord> records = acl.history().all(0, 1000);

    assertThat(
            records.stream().flatMap(record -> Stream.of(record.kind(), record.cause())).distinct())
        .containsAll(EnumSet.range(Change.Kind.ALLOW, Change.Kind.SWEEP));
    assertThat(records)
        .filteredOn(record -> record.kind() == Change.Kind.RESET && record.subject() == null)
        .extracting(
            record -> record.before().access(),
            record -> record.before().expiresAt(),
            record -> record.after().access(),
            record -> record.after().seeded())
        .containsExactly(tuple(DENY, Released.END, ALLOW, true));
    assertThat(acl.entriesOf(Released.PAST, 0, 10))
        .extracting(Permission::route, Permission::value, Permission::expiresAt)
        .containsExactly(tuple(SHOW, DENY, Released.END));
    assertThat(acl.as(Released.PAST).roles()).isEmpty();
  }

  private static void assertMay(Actor actor, String route, List<Object> all, Object... allowed) {
    assertThat(actor.filter(route, all)).containsExactly(allowed);
    List<Object> listed = new ArrayList<>();
    all.forEach(each -> listed.addAll(actor.query(route, each.getClass()).getResultList()));
    assertThat(listed).containsExactly(allowed);
  }
}
