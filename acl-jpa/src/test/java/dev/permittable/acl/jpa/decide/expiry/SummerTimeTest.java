package dev.permittable.acl.jpa.decide.expiry;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.Permission;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.Membership;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.MovingClock;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import java.time.Instant;
import java.util.List;
import java.util.TimeZone;
import org.h2.util.DateTimeUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The tables hold UTC, which no driver may take for the time of the JVM's zone. */
class SummerTimeTest {
  private static final Subject BOB = Subject.of("oidc", "bob");

  /** As times of day in Berlin, the first does not exist and the second comes twice. */
  private static final List<Instant> ENDS =
      List.of(
          Instant.parse("2027-03-28T02:15:00.000001Z"),
          Instant.parse("2027-10-31T02:15:00Z"),
          Instant.parse("9999-12-31T23:59:59.999999Z"));

  private final TimeZone before = TimeZone.getDefault();
  private final MovingClock clock = new MovingClock(Instant.EPOCH);

  @BeforeEach
  void moveToBerlin() {
    moveTo(TimeZone.getTimeZone("Europe/Berlin"));
  }

  @AfterEach
  void moveBack() {
    moveTo(before);
  }

  private static void moveTo(TimeZone zone) {
    TimeZone.setDefault(zone);
    DateTimeUtils.resetCalendar();
  }

  @OnEachDatabase
  void endsAndTheHistoryAreExactHoweverTheDriverIsSetUp(Engine engine) {
    List<String> options =
        switch (engine) {
          case H2 -> List.of("");
          case POSTGRESQL -> List.of("", "prepareThreshold=-1", "preferQueryMode=simple");
          case MARIADB, MYSQL ->
              List.of(
                  "",
                  "useServerPrepStmts=true",
                  "connectionTimeZone=UTC&preserveInstants=true",
                  "connectionTimeZone=GMT-5&forceConnectionTimeZoneToSession=false&preserveInstants=true&useServerPrepStmts=true");
        };
    try (Database database = Database.migrated(engine)) {
      for (String option : options) {
        try (Unit unit =
            Setup.of(Note.class)
                .with("permittable.clock", clock)
                .with("permittable.history", "true")
                .start(database.through(database.serverUrl()).withOption(option))) {
          for (Instant end : ENDS) {
            assertExact(unit, database, end);
            database.clear();
          }
        }
      }
    }
  }

  private void assertExact(Unit unit, Database database, Instant end) {
    Instant written = end.minusSeconds(60);
    clock.set(written);
    Note note = unit.persist(new Note(1));
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          acl.on(note).until(end).allow(EDIT, BOB);
          acl.roles().create("auditor");
          acl.roles().assign(BOB, "auditor", end);
        });

    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          assertThat(acl.entriesOf(BOB, 0, 10))
              .extracting(Permission::createdAt, Permission::updatedAt, Permission::expiresAt)
              .containsExactly(tuple(written, written, end));
          assertThat(acl.roles().membershipsOf(BOB))
              .containsExactly(new Membership(BOB, "auditor", end));
        });
    clock.set(end.minusNanos(1000));
    assertHolds(unit, note, true);
    clock.set(end);
    assertHolds(unit, note, false);

    clock.set(written.plusSeconds(1));
    unit.run(em -> Acl.of(em).on(note).reset(EDIT, BOB));
    unit.run(
        em ->
            assertThat(Acl.of(em).history().ofEntity(note, 0, 10))
                .extracting(
                    HistoryRecord::time,
                    record ->
                        (record.after() == null ? record.before() : record.after()).expiresAt())
                .containsExactly(tuple(written.plusSeconds(1), end), tuple(written, end)));
    Maintenance.of(unit.factory()).pruneHistory(written.plusSeconds(1));
    assertThat(database.column("select kind from acl_history")).containsExactly("RESET");
  }

  private static void assertHolds(Unit unit, Note note, boolean holds) {
    unit.run(
        em -> {
          Actor bob = Acl.of(em).as(BOB);
          assertThat(bob.can(EDIT, note)).isEqualTo(holds);
          assertThat(bob.hasAnyRole("auditor")).isEqualTo(holds);
          assertThat(bob.query(EDIT, Note.class).getResultList()).hasSize(holds ? 1 : 0);
        });
  }
}
