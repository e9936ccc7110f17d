package dev.permittable.acl.jpa.table.history;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.History;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TransactionRequiredException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ReadingTest extends HistoryContract {
  private static final ThreadLocal<Subject> SIGNED_IN = new ThreadLocal<>();

  @Override
  protected Setup setup() {
    return super.setup().with("permittable.history_actor", (Supplier<Subject>) SIGNED_IN::get);
  }

  @AfterEach
  void signOut() {
    SIGNED_IN.remove();
  }

  @Test
  void theManualsExample() {
    User alice = unit.persist(new User(1));
    edit(
        acl -> {
          acl.history().attributeTo(alice);
          acl.on(note).allow("articles#edit", bob);

          HistoryRecord last = acl.history().ofEntity(note, 0, 25).get(0);
          assertThat(last.actor()).isEqualTo(Subject.of("User", "1"));
          assertThat(last.before()).isNull();
          assertThat(last.after().access()).isEqualTo(Access.ALLOW);
        });
    assertThat(all()).extracting(HistoryRecord::time).containsExactly(MONDAY);
  }

  @Test
  void aStatedActorLastsForItsTransactionAndOtherwiseTheSettingSaysWho() {
    try (EntityManager em = unit.factory().createEntityManager()) {
      Acl acl = Acl.of(em);
      assertThatThrownBy(() -> acl.history().attributeTo(bob))
          .isInstanceOf(TransactionRequiredException.class);
      unit.transact(em, () -> acl.on(note).allow(EDIT));
      SIGNED_IN.set(ANN);
      unit.transact(
          em,
          () -> {
            acl.history().attributeTo(bob);
            em.find(Note.class, 1L).getPermissions().deny(EDIT);
            acl.history().attributeTo(null);
            acl.on(note).unset(EDIT);
          });
      unit.transact(em, () -> acl.on(note).reset(EDIT));
    }

    assertThat(all())
        .extracting(HistoryRecord::actor)
        .containsExactly(ANN, null, Subject.of("User", "2"), null);
  }

  @Test
  void pagesAreNewestFirstByEntityAndBySubject() {
    Note other = unit.persist(new Note(2));
    edit(
        acl -> {
          acl.roles().create("editor");
          acl.on(note).allow(EDIT, bob);
          acl.on(other).allow(EDIT, Subject.role("editor"));
          acl.roles().assign(bob, "editor");
          clock.set(FRIDAY);
          acl.on(note).deny(SHOW);
          acl.on(note).deny(EDIT, Subject.of("oidc", "Ann"));
        });

    edit(
        acl -> {
          History history = acl.history();
          assertThat(history.ofEntity(note, 1, 5))
              .extracting(HistoryRecord::route, HistoryRecord::time)
              .containsExactly(tuple(SHOW, FRIDAY), tuple(EDIT, MONDAY));
          assertThat(history.ofEntity(new EntityRef("Note", "002"), 0, 5)).hasSize(1);
          assertThat(history.ofEntity(new Note(3), 0, 5)).isEmpty();
          assertThat(history.ofSubject(bob, 0, 5))
              .extracting(HistoryRecord::kind)
              .containsExactly(Change.Kind.ASSIGN, Change.Kind.ALLOW);
          assertThat(history.ofSubject(ANN, 0, 5)).as("another spelling").isEmpty();
          assertThat(history.ofSubject(Subject.role("editor"), 0, Integer.MAX_VALUE))
              .extracting(HistoryRecord::kind)
              .containsExactly(Change.Kind.ASSIGN, Change.Kind.ALLOW, Change.Kind.CREATE_ROLE);
          assertThat(history.ofSubject(Subject.role("editor"), 2, 1))
              .extracting(HistoryRecord::kind)
              .containsExactly(Change.Kind.CREATE_ROLE);
          assertThatIllegalArgumentException().isThrownBy(() -> history.all(-1, 5));
          assertThatIllegalArgumentException().isThrownBy(() -> history.ofSubject(note, 0, 5));
        });
  }

  @Test
  void itOutlivesTheEntityAndIsNotThatOfALaterOneWithTheId() {
    EntityRef named = new EntityRef("Note", "1");
    edit(acl -> acl.on(note).allow(EDIT, bob));
    unit.run(em -> em.remove(em.find(Note.class, 1L)));
    Note second = unit.persist(new Note(1));
    edit(acl -> acl.on(second).deny(EDIT, ANN));
    unit.run(em -> em.createQuery("delete from Note").executeUpdate());
    Note third = unit.persist(new Note(1));
    edit(acl -> acl.on(third).unset(EDIT, ANN));

    edit(
        acl -> {
          assertThat(lines(acl.history().ofEntity(named, 0, 10)))
              .containsExactly(
                  "UNSET Note 1 articles#edit oidc:ann - > UNSET",
                  "DELETE_ENTITY Note 1 - > - (SWEEP)",
                  "RESET Note 1 articles#edit oidc:ann DENY > - (SWEEP)",
                  "DENY Note 1 articles#edit oidc:ann - > DENY",
                  "DELETE_ENTITY Note 1 - > -",
                  "RESET Note 1 articles#edit User:2 ALLOW > - (DELETE_ENTITY)",
                  "ALLOW Note 1 articles#edit User:2 - > ALLOW");
          assertThat(acl.history().ofEntity(third, 0, 10))
              .extracting(HistoryRecord::kind)
              .containsExactly(Change.Kind.UNSET);
        });
  }

  @Test
  void pruningTakesTheOlderRecordsInBatches() {
    edit(
        acl ->
            IntStream.range(0, 5)
                .forEach(id -> acl.on(note).allow(EDIT, Subject.of("oidc", "u" + id))));
    clock.set(FRIDAY);
    edit(acl -> acl.on(note).allow(EDIT, bob));
    List<Long> reports = new ArrayList<>();
    Maintenance maintenance =
        Maintenance.of(unit.factory())
            .batchSize(2)
            .onProgress(progress -> reports.add(progress.removed()));

    assertThat(maintenance.dryRun().pruneHistory(Instant.MAX).removed()).isEqualTo(6);
    assertThat(maintenance.pruneHistory(Instant.MIN).removed()).isZero();
    assertThat(all()).hasSize(6);
    reports.clear();
    clock.set(FRIDAY.plus(Duration.ofDays(365)));
    maintenance.pruneHistory(clock.instant().minus(Duration.ofDays(365)));

    assertThat(reports).containsExactly(2L, 4L, 5L);
    assertThat(all()).extracting(HistoryRecord::time).containsExactly(FRIDAY);
  }

  @Test
  void itIsOffUntilEnabled() {
    try (Unit plain = Blog.setup().schemaAction("none").start(database)) {
      List<String> statements =
          plain.statements(
              () ->
                  plain.run(
                      em -> {
                        Acl acl = Acl.of(em);
                        assertThat(acl.history().isEnabled()).isFalse();
                        acl.roles().create("editor");
                        acl.roles().assign(bob, "editor");
                        acl.on(note).allow(EDIT, bob);
                        em.remove(em.find(Note.class, 1L));
                      }));

      assertThat(statements).isNotEmpty().noneMatch(sql -> sql.contains("acl_history"));
    }
  }
}
