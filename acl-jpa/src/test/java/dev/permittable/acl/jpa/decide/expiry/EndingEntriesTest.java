package dev.permittable.acl.jpa.decide.expiry;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.Permission;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EndingEntriesTest extends ExpiryContract {
  @Test
  void theManualsExample() {
    with(
        acl -> {
          acl.roles().create("auditor");

          acl.on(note).until(friday).allow("articles#edit", bob);
          acl.roles().assign(bob, "auditor", friday);

          assertThat(acl.entriesOf(bob, 0, 25).get(0).expiresAt()).isEqualTo(friday);
          assertThat(acl.roles().membershipsOf(bob).get(0).expiresAt()).isEqualTo(friday);
        });
    assertTurns(EDIT, true);
  }

  @Test
  void aDenialEnds() {
    with(acl -> acl.onAll(List.of(note)).until(friday).deny(SHOW, bob));
    assertTurns(SHOW, false);
  }

  @Test
  void whenAnEntryOverASeedEndsTheMaskAnswers() {
    with(
        acl -> {
          acl.on(note).until(friday).unset(SHOW);
          acl.on(note).until(friday).allow(EDIT);
        });
    assertTurns(SHOW, false);
    assertTurns(EDIT, true);
  }

  @Test
  void aLaterWriteMovesTheEndOrMakesTheEntryPermanent() {
    with(
        acl -> {
          acl.on(note).until(MONDAY).until(friday).allow(EDIT, bob);
          acl.on(note).allow(EDIT, bob);
          acl.on(note).until(friday).deny(SHOW);
          acl.on(note).reset(SHOW);
        });
    assertThat(database.count(Stored.ENTRIES + " where expires_at is not null")).isZero();

    with(acl -> acl.on(note).until(friday.plusNanos(999)).allow(EDIT, bob));
    assertTurns(EDIT, true);
  }

  @Test
  void anEndedEntryIsInNoListing() {
    Subject ann = Subject.of("oidc", "ann");
    with(
        acl -> {
          Permissions entries = acl.on(note);
          entries.until(friday).allow(EDIT, ann);
          entries.until(friday).deny(SHOW);
          assertThat(entries.permission(EDIT, ann)).isTrue();
          assertThat(entries.permission(SHOW)).isFalse();
          assertThat(entries.subjects(0, 10)).containsExactly(ann);
          assertThat(acl.as(ann).couldEver(EDIT, Note.class)).isTrue();

          clock.set(friday);

          assertThat(entries.permission(EDIT, ann)).isNull();
          assertThat(entries.permission(SHOW)).isTrue();
          assertThat(entries.subjects(0, 10)).isEmpty();
          assertThat(entries)
              .extracting(Permission::origin, Permission::expiresAt)
              .containsExactly(
                  tuple(Permission.Origin.MASK, null), tuple(Permission.Origin.SEEDED, null));
          assertThat(entries.lockEntries(List.of(ann))).hasSize(Note.SEEDS);
          assertThat(entries.findSubject(ann)).isEmpty();
          assertThat(acl.entriesOf(ann, 0, 10)).isEmpty();
          assertThat(acl.as(ann).couldEver(EDIT, Note.class)).isFalse();
          assertThat(acl.whoCan(SHOW, note, "oidc", 0, 10)).isEmpty();
        });
  }

  @Test
  void theEditsOfANewEntityEndBeforeAndAfterItsFlush() {
    unit.run(em -> em.remove(em.find(Note.class, 1L)));
    note = new Note(1);
    note.getPermissions().until(Instant.EPOCH).deny(SHOW);
    assertThat(note.permission(SHOW)).isTrue();

    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          em.persist(note);
          acl.on(note).until(friday).allow(EDIT, bob);
          assertThat(acl.as(bob).can(EDIT, note)).isTrue();
          assertThat(acl.on(note)).extracting(Permission::expiresAt).containsOnlyOnce(friday);
          clock.set(friday);
          assertThat(acl.as(bob).can(EDIT, note)).isFalse();
          assertThat(note.permission(EDIT, bob)).isNull();
          assertThat(acl.on(note).subjects(0, 10)).isEmpty();
        });
    assertTurns(EDIT, true);
    unit.run(em -> assertMay(em, SHOW, true));
  }

  @Test
  void aQueryReadsTheClockEachTimeItRuns() {
    with(
        acl -> {
          acl.on(note).until(friday).allow(EDIT, bob);
          acl.on(note).until(friday).deny(SHOW, bob);
        });
    try (EntityManager em = unit.factory().createEntityManager()) {
      List<TypedQuery<Note>> queries = new ArrayList<>();
      unit.transact(
          em,
          () -> {
            Stream.of(EDIT, SHOW)
                .forEach(route -> queries.add(Acl.of(em).as(bob).query(route, Note.class)));
            assertThat(queries).map(query -> query.getResultList().size()).containsExactly(1, 0);
            clock.set(friday);
            assertThat(queries).map(query -> query.getResultList().size()).containsExactly(0, 1);
          });
      clock.set(MONDAY);
      unit.transact(
          em,
          () ->
              assertThat(queries).map(query -> query.getResultList().size()).containsExactly(1, 0));
    }
  }

  @Test
  void aTransactionReadsAgainOnlyWhenAnEndHasPassed() {
    with(acl -> acl.on(note).until(friday).allow(EDIT, bob));
    unit.run(
        em -> {
          Actor actor = Acl.of(em).as(em.find(User.class, 2L));
          Note managed = em.find(Note.class, 1L);
          Runnable check = () -> actor.can(EDIT, managed);
          check.run();
          clock.set(MONDAY.plusSeconds(60));
          assertThat(unit.statements(check)).isEmpty();
          clock.set(friday);
          assertThat(unit.statements(check)).hasSize(1);
          clock.set(friday.plusSeconds(60));
          assertThat(unit.statements(check)).isEmpty();
        });
  }

  @Test
  void aClockForRulesRevivesNothing() {
    with(acl -> acl.on(note).until(friday).allow(EDIT, bob));
    clock.set(friday);
    with(
        acl -> {
          Actor backdated = acl.withClock(Clock.fixed(MONDAY, ZoneOffset.UTC)).as(bob);
          assertThat(backdated.can(EDIT, note)).isFalse();
          assertThat(backdated.query(EDIT, Note.class).getResultList()).isEmpty();
        });
  }

  @Test
  void anEndThatCannotBeStoredAndAResetWithAnEndAreRefused() {
    Instant latest = Instant.parse("9999-12-31T23:59:59.999999Z");
    with(
        acl -> {
          for (Instant end :
              Arrays.asList(null, Instant.MAX, latest.plusNanos(1), Instant.EPOCH.minusNanos(1))) {
            assertThatIllegalArgumentException()
                .isThrownBy(() -> acl.on(note).until(end))
                .withMessageContaining("1970 to 9999");
            assertThatIllegalArgumentException()
                .isThrownBy(() -> acl.roles().assign(bob, "any", end))
                .withMessageContaining("1970 to 9999");
          }
          assertThatIllegalStateException()
              .isThrownBy(() -> acl.on(note).until(friday).reset(SHOW));
          assertThatIllegalStateException().isThrownBy(() -> acl.on(note).until(friday).resetAll());
          acl.on(note).until(latest).allow(EDIT, bob);
          assertThat(acl.entriesOf(bob, 0, 1))
              .extracting(Permission::expiresAt)
              .containsExactly(latest);
        });
  }

  @Test
  void aSweepTakesWhatHasEndedAndSeedingFillsItsPlace() {
    with(
        acl -> {
          acl.on(note).until(friday).allow(EDIT, bob);
          acl.on(note).until(friday.plusSeconds(1)).deny(SHOW, bob);
          acl.on(note).until(friday).allow(EDIT);
        });
    Maintenance maintenance = Maintenance.of(unit.factory());
    assertThat(maintenance.sweep().removed()).isZero();
    assertThat(maintenance.seed(Note.class).written()).isZero();
    clock.set(friday);

    assertThat(maintenance.dryRun().sweep().removed()).isEqualTo(2);
    assertThat(maintenance.seed(Note.class).written()).isOne();
    assertThat(maintenance.sweep().removed()).isOne();
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS + 1);
    unit.run(em -> assertMay(em, SHOW, false));
  }
}
