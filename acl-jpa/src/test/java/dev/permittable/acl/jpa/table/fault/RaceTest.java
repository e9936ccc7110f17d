package dev.permittable.acl.jpa.table.fault;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Sessions;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Two transactions in every order that matters, at each database's default isolation. */
class RaceTest extends Contract {
  private static final Subject BOB = Subject.of("User", "2");

  /** A write, and the delete that must take it away or have it refused. */
  enum Race {
    ENTRY_AND_ITS_ENTITY(RaceTest::grant, em -> em.remove(em.find(Note.class, 1L)), 0),
    ENTRY_AND_ITS_SUBJECT(RaceTest::grant, RaceTest::deleteBob, Note.SEEDS),
    BULK_ENTRY_AND_ITS_ENTITY(
        em -> Acl.of(em).onAll(List.of(em.find(Note.class, 1L))).allow(EDIT, BOB),
        em -> em.remove(em.find(Note.class, 1L)),
        0),
    ENTRY_AND_ITS_ROLE(
        em -> em.find(Note.class, 1L).getPermissions().allow(EDIT, Subject.role("editor")),
        RaceTest::deleteRole,
        Note.SEEDS),
    MEMBERSHIP_AND_ITS_SUBJECT(RaceTest::assign, RaceTest::deleteBob, Note.SEEDS),
    MEMBERSHIP_AND_ITS_ROLE(RaceTest::assign, RaceTest::deleteRole, Note.SEEDS);

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
    final Consumer<EntityManager> write;

    @SuppressWarnings("ImmutableEnumChecker")
    final Consumer<EntityManager> delete;

    final int entriesLeft;

    Race(Consumer<EntityManager> write, Consumer<EntityManager> delete, int entriesLeft) {
      this.write = write;
      this.delete = delete;
      this.entriesLeft = entriesLeft;
    }
  }

  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @BeforeEach
  void createNoteUserAndRole() {
    unit.persist(new Note(1));
    unit.persist(new User(2));
    unit.run(em -> Acl.of(em).roles().create("editor"));
  }

  @ParameterizedTest
  @EnumSource
  void aDeleteTakesAWriteThatWasUnderWay(Race race) {
    overlap(race.write, race.delete).join();
    assertNothingIsLeft(race);
  }

  @ParameterizedTest
  @EnumSource
  void aWriteLeavesNothingWhileADeleteIsUnderWay(Race race) {
    Throwable refusal = catchThrowable(overlap(race.delete, race.write)::join);
    // H2 has no shared lock to wait on, so there the write may be accepted and then taken back.
    if (engine != Engine.H2 || refusal != null) {
      assertThat(refusal).hasCauseInstanceOf(IllegalArgumentException.class);
    }
    assertNothingIsLeft(race);
  }

  @ParameterizedTest
  @EnumSource
  void aDeleteTakesAWriteCommittedAfterItsSnapshotBegan(Race race) {
    afterAnOldSnapshot(race.write, race.delete);
    assertNothingIsLeft(race);
  }

  @ParameterizedTest
  @EnumSource
  void aWriteIsRefusedAfterADeleteThatItsSnapshotDoesNotShow(Race race) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> afterAnOldSnapshot(race.delete, race.write));
    assertNothingIsLeft(race);
  }

  @Test
  void theSameGrantAtOnceIsOneRowAndNoError() {
    overlap(RaceTest::grant, RaceTest::grant).join();
    overlap(RaceTest::assign, RaceTest::assign).join();
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS + 1);
    assertThat(Stored.memberships(database)).isOne();
  }

  @Test
  void aRevokeTakesAGrantCommittedAfterItsSnapshotBegan() {
    List<Consumer<Permissions>> revokes =
        List.of(permissions -> permissions.reset(EDIT, BOB), Permissions::resetAll);
    for (Consumer<Permissions> revoke : revokes) {
      afterAnOldSnapshot(
          RaceTest::grant, em -> revoke.accept(em.find(Note.class, 1L).getPermissions()));
      assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
    }
    afterAnOldSnapshot(RaceTest::assign, em -> Acl.of(em).roles().unassign(BOB, "editor"));
    assertThat(Stored.memberships(database)).isZero();
  }

  @Test
  void aWriteThatLooksRedundantInAnOldSnapshotIsStillMade() {
    unit.run(em -> em.find(Note.class, 1L).getPermissions().deny(EDIT, BOB));
    afterAnOldSnapshot(
        RaceTest::grant, em -> em.find(Note.class, 1L).getPermissions().deny(EDIT, BOB));
    unit.run(em -> assertThat(em.find(Note.class, 1L).permission(EDIT, BOB)).isFalse());
  }

  @Test
  void aSuccessorWithAnOldSnapshotInheritsNothingFromABulkDelete() {
    unit.run(
        em -> {
          assertThat(em.find(Note.class, 5L)).isNull();
          unit.persist(new Note(5));
          unit.run(other -> other.find(Note.class, 5L).getPermissions().allow(EDIT, BOB));
          database.execute("delete from Note where id = 5");
          em.persist(new Note(5));
        });
    unit.run(em -> assertThat(em.find(Note.class, 5L).permission(EDIT, BOB)).isNull());
  }

  /** Commits the first only when the second has ended or waits for it. */
  private CompletableFuture<Void> overlap(
      Consumer<EntityManager> first, Consumer<EntityManager> second) {
    return unit.call(
        em -> {
          first.accept(em);
          em.flush();
          return new Sessions(database).startBeside(() -> unit.run(second));
        });
  }

  /** Under MariaDB's REPEATABLE READ, the late one's plain reads never show the other's commit. */
  private void afterAnOldSnapshot(Consumer<EntityManager> meanwhile, Consumer<EntityManager> late) {
    unit.run(
        em -> {
          Acl.of(em).as(em.find(User.class, 2L)).can(EDIT, em.find(Note.class, 1L));
          unit.run(meanwhile);
          late.accept(em);
        });
  }

  private void assertNothingIsLeft(Race race) {
    assertThat(Stored.entries(database)).isEqualTo(race.entriesLeft);
    assertThat(Stored.memberships(database)).isZero();
  }

  private static void grant(EntityManager em) {
    em.find(Note.class, 1L).getPermissions().allow(EDIT, em.find(User.class, 2L));
  }

  private static void assign(EntityManager em) {
    Acl.of(em).roles().assign(em.find(User.class, 2L), "editor");
  }

  private static void deleteBob(EntityManager em) {
    em.remove(em.find(User.class, 2L));
  }

  private static void deleteRole(EntityManager em) {
    Acl.of(em).roles().delete("editor");
  }
}
