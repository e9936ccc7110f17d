package dev.permittable.acl.jpa.table.fault;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Sessions;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Above read committed, a transaction may not see what another has given since it began. When it
 * takes that away, it must either succeed in full or fail so that it can be tried again.
 */
class StrictIsolationTest extends Contract {
  private static final Subject BOB = Subject.of("User", "2");
  private static final Subject EDITOR = Subject.role("editor");
  private static final Subject ADMIN = Subject.of("oidc", "admin");
  private static final String EXPORT = "reports#export";

  enum Level {
    REPEATABLE_READ(Connection.TRANSACTION_REPEATABLE_READ),
    SERIALIZABLE(Connection.TRANSACTION_SERIALIZABLE);

    final int code;

    Level(int code) {
      this.code = code;
    }
  }

  /** Something to give, and the stored rows that it makes. */
  private record Gift(Consumer<EntityManager> give, String rows) {}

  private static final Gift ENTRY =
      new Gift(em -> note(em).allow(EDIT, BOB), "acl_permission where not seeded and access = 1");
  private static final Gift ROLE_ENTRY = new Gift(em -> note(em).allow(EDIT, EDITOR), ENTRY.rows());
  private static final Gift NEW_ENTITYS_ENTRY =
      new Gift(
          em -> {
            Note fresh = new Note(5);
            fresh.getPermissions().allow(EDIT, BOB);
            em.persist(fresh);
          },
          ENTRY.rows());
  private static final Gift MEMBERSHIP =
      new Gift(em -> roles(em).assign(BOB, "editor"), "acl_role_member where role_name = 'editor'");
  private static final Gift DIRECT_GRANT =
      new Gift(em -> roles(em).grantDirectly(BOB, EXPORT), "acl_direct_grant");
  private static final Gift GRANT =
      new Gift(
          em -> roles(em).grant("editor", EXPORT),
          "acl_role_action where action_name = 'reports#export' and not grantable");
  private static final Gift INCLUSION =
      new Gift(em -> roles(em).include("editor", "clerk"), "acl_role_include where direct");

  static Stream<Arguments> removals() {
    Consumer<EntityManager> deleteNote = em -> em.remove(em.find(Note.class, 1L));
    Consumer<EntityManager> deleteBob = em -> em.remove(em.find(User.class, 2L));
    Consumer<EntityManager> deleteEditor = em -> roles(em).delete("editor");
    return Stream.of(
            race("reset", ENTRY, em -> note(em).reset(EDIT, BOB)),
            race("unset", ENTRY, em -> note(em).unset(EDIT, BOB)),
            race("deny", ENTRY, em -> note(em).deny(EDIT, BOB)),
            race("resetAll", ENTRY, em -> note(em).resetAll()),
            race("onAll", ENTRY, em -> Acl.of(em).onAll(List.of(new Note(1))).reset(EDIT, BOB)),
            race("the form", ENTRY, StrictIsolationTest::denyInTheForm),
            race("an entity", ENTRY, deleteNote),
            race(
                "an entity and its successor",
                ENTRY,
                deleteNote.andThen(em -> create(em, new Note(1)))),
            race(
                "the successor of a bulk delete",
                ENTRY,
                em -> {
                  em.createQuery("delete from Note").executeUpdate();
                  create(em, new Note(1));
                }),
            race("a subject with an entry", ENTRY, deleteBob),
            race("a subject in a draft", NEW_ENTITYS_ENTRY, deleteBob),
            race("a member", MEMBERSHIP, deleteBob.andThen(em -> create(em, new User(2)))),
            race("a subject with a grant", DIRECT_GRANT, deleteBob),
            race("a role with an entry", ROLE_ENTRY, deleteEditor),
            race(
                "a role with a member",
                MEMBERSHIP,
                deleteEditor.andThen(em -> roles(em).create("editor"))),
            race("a role that backs a grant", DIRECT_GRANT, em -> roles(em).delete("clerk")),
            race("unassign", MEMBERSHIP, em -> roles(em).unassign(BOB, "editor")),
            race("unassign under a grant", DIRECT_GRANT, em -> roles(em).unassign(BOB, "clerk")),
            race("revokeDirectly", DIRECT_GRANT, em -> roles(em).revokeDirectly(BOB, EXPORT)),
            race("removeGrantable", DIRECT_GRANT, em -> roles(em).removeGrantable("clerk", EXPORT)),
            race("deleteAction", DIRECT_GRANT, em -> roles(em).deleteAction(EXPORT)),
            race("revoke", GRANT, em -> roles(em).revoke("editor", EXPORT)),
            race(
                "synchronize",
                GRANT,
                em -> roles(em).synchronize(List.of(RoleDefinition.of("editor")))),
            race("exclude", INCLUSION, em -> roles(em).exclude("editor", "clerk")))
        .flatMap(race -> race);
  }

  private static Stream<Arguments> race(String name, Gift gift, Consumer<EntityManager> take) {
    return Stream.of(Level.values())
        .map(level -> Arguments.argumentSet(name + " at " + level, level, gift, take));
  }

  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @BeforeEach
  void createNoteUserAndRoles() {
    unit.persist(new Note(1));
    unit.persist(new User(2));
    unit.run(
        em -> {
          roles(em)
              .synchronize(
                  List.of(
                      RoleDefinition.of("editor"),
                      RoleDefinition.of("admin").granting(PermissionForm.MANAGE),
                      RoleDefinition.of("clerk").withGrantable(EXPORT)));
          roles(em).assign(BOB, "clerk");
          roles(em).assign(ADMIN, "admin");
        });
  }

  @ParameterizedTest
  @MethodSource("removals")
  void aRemovalTakesWhatItsSnapshotLacksOrFails(
      Level level, Gift gift, Consumer<EntityManager> take) {
    assumeSnapshots(level);

    Throwable failure = catchThrowable(() -> behind(level, gift.give(), take));
    if (failure != null) {
      assertCanBeRetried(failure);
      assertThat(database.count(gift.rows())).isOne();
      at(level, take);
    }

    assertThat(database.count(gift.rows())).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void aRemovalNoticesOneGrantAmongVeryMany(Level level) {
    assumeSnapshots(level);
    Consumer<EntityManager> many =
        em -> {
          for (int guest = 0; guest < 100; guest++) {
            note(em).allow(SHOW, Subject.of("oidc", "guest" + guest));
          }
        };

    if (catchThrowable(() -> behind(level, many, em -> note(em).resetAll())) != null) {
      at(level, em -> note(em).resetAll());
    }

    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
  }

  @ParameterizedTest
  @EnumSource
  void aGrantToASubjectOrRoleThatWasDeletedUnseenIsRefused(Level level) {
    assumeSnapshots(level);

    assertThat(
            catchThrowable(
                () -> behind(level, em -> roles(em).delete("editor"), ROLE_ENTRY.give())))
        .isNotNull();
    assertThat(
            catchThrowable(
                () -> behind(level, em -> em.remove(em.find(User.class, 2L)), ENTRY.give())))
        .isNotNull();

    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
  }

  @Test
  void changesToOtherRowsDoNotMakeATransactionFail() {
    assumeSnapshots(Level.REPEATABLE_READ);
    Note other = unit.persist(new Note(2));

    behind(Level.REPEATABLE_READ, ENTRY.give(), em -> Acl.of(em).on(other).allow(EDIT, BOB));
    behind(Level.REPEATABLE_READ, ROLE_ENTRY.give(), em -> Acl.of(em).on(other).resetAll());

    assertThat(database.column("select distinct entity_id from " + ENTRY.rows()))
        .containsExactly("1");
  }

  @Test
  void insertsAndDeletesOfManyEntitiesDoNotFailEachOther() {
    assumeSnapshots(Level.REPEATABLE_READ);
    LongFunction<List<Note>> notes =
        from -> LongStream.range(from, from + 300).mapToObj(Note::new).toList();
    LongFunction<Consumer<EntityManager>> insert =
        from -> em -> notes.apply(from).forEach(em::persist);
    LongFunction<Consumer<EntityManager>> delete =
        from -> em -> notes.apply(from).forEach(note -> em.remove(em.find(Note.class, note.id)));
    Consumer<EntityManager> grants =
        em ->
            Acl.of(em)
                .onAll(em.createQuery("from Note where id > 1", Note.class).getResultList())
                .allow(EDIT, BOB);

    behind(Level.REPEATABLE_READ, insert.apply(1000).andThen(grants), insert.apply(2000));
    behind(
        Level.REPEATABLE_READ,
        em -> at(Level.REPEATABLE_READ, delete.apply(1000)),
        delete.apply(2000));

    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
  }

  @ParameterizedTest
  @EnumSource
  void reapplyingTheMaskNeverUndoesAnEditThatItWaitedFor(Level level) {
    assumeTrue(engine == Engine.POSTGRESQL, "only there is the snapshot taken before the wait");
    database.execute("delete from acl_permission");
    try (Unit strict =
        setup().schemaAction("none").start(database.atIsolation(level.name().replace('_', ' ')))) {
      Runnable job = () -> Maintenance.of(strict.factory()).reapplyMask(Note.class);

      var first =
          unit.call(
              em -> {
                note(em).deny(SHOW);
                return new Sessions(database).startBeside(job);
              });
      assertCanBeRetried(catchThrowable(first::join));
      job.run();
    }

    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
    unit.run(em -> assertThat(note(em).permission(SHOW)).isFalse());
  }

  private void assumeSnapshots(Level level) {
    assumeTrue(
        engine == Engine.POSTGRESQL || (engine.isMySqlFamily() && level == Level.REPEATABLE_READ),
        "InnoDB's serializable reads take locks, and H2 is supported at read committed");
  }

  private void assertCanBeRetried(Throwable failure) {
    assertThat(Stream.iterate(failure, cause -> cause != null, Throwable::getCause))
        .filteredOn(SQLException.class::isInstance)
        .extracting(cause -> ((SQLException) cause).getSQLState())
        .as("%s", failure)
        .contains("40001");
  }

  /** The other transaction runs at the database's default level. */
  private void behind(Level level, Consumer<EntityManager> other, Consumer<EntityManager> late) {
    at(
        level,
        em -> {
          Acl.of(em).as(em.find(User.class, 2L)).can(EDIT, em.find(Note.class, 1L));
          unit.run(other);
          late.accept(em);
        });
  }

  /** The pool puts the level back. */
  private void at(Level level, Consumer<EntityManager> work) {
    unit.run(
        em -> {
          em.unwrap(Session.class)
              .doWork(connection -> connection.setTransactionIsolation(level.code));
          work.accept(em);
        });
  }

  private static void denyInTheForm(EntityManager em) {
    PermissionForm form =
        PermissionForm.of(note(em), Acl.of(em).as(ADMIN).explain(PermissionForm.MANAGE));
    boolean saved =
        form.save(
            Map.of(
                "acl.add.0.subject", new String[] {"User:2"},
                "acl.add.0.route", new String[] {EDIT},
                "acl.add.0.value", new String[] {"deny"},
                "acl.entity", new String[] {"Note:1"}));
    if (!saved) {
      // The form has met the entry, and shows it for the user to confirm.
      assertThat(form.differences()).hasSize(1);
      note(em).deny(EDIT, BOB);
    }
  }

  private static void create(EntityManager em, Object entity) {
    em.flush();
    em.clear();
    em.persist(entity);
  }

  private static Permissions note(EntityManager em) {
    return Acl.of(em).on(em.find(Note.class, 1L));
  }

  private static Roles roles(EntityManager em) {
    return Acl.of(em).roles();
  }
}
