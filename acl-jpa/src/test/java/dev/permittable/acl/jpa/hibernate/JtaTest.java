package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Jta;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.SessionFactory;
import org.hibernate.StatelessSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under Narayana, with Agroal as the pool. */
class JtaTest extends Contract {
  private final Subject guest = Subject.of("oidc", "guest");

  @Override
  protected Setup setup() {
    return Jta.of(Blog.setup());
  }

  @AfterEach
  void noConnectionWasLeftOpen() {
    assertThat(unit.poolWarnings()).isEmpty();
  }

  private Note sharedNote() {
    Note note = new Note(1);
    note.getPermissions().allow(EDIT, guest);
    return unit.persist(note);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SYNCHRONIZED", "UNSYNCHRONIZED"})
  void eachTransactionSeesARevokeThatCommittedBeforeIt(String synchronization) {
    sharedNote();
    try (EntityManager em =
        unit.factory()
            .createEntityManager(
                jakarta.persistence.SynchronizationType.valueOf(synchronization))) {
      Note note = em.find(Note.class, 1L);
      Actor actor = Acl.of(em).as(guest);
      assertThat(actor.can(EDIT, note)).isTrue();
      for (int access : new int[] {-1, 1, -1}) {
        database.execute(
            "update acl_permission set access = " + access + " where subject = 'oidc:guest'");
        Jta.run(
            () -> {
              assertThat(note.permission(EDIT, guest)).isEqualTo(access == 1);
              assertThat(actor.can(EDIT, note)).isEqualTo(access == 1);
            });
      }
    }
  }

  @Test
  void aWriteMayBeTheFirstCallOfATransaction() {
    try (EntityManager em = unit.factory().createEntityManager()) {
      Roles roles = Acl.of(em).roles();
      Jta.run(() -> roles.create("editor"));
      Jta.run(() -> roles.assign(guest, "editor"));
    }
    assertThat(Stored.memberships(database)).isOne();
  }

  @Test
  void aStatelessSessionMayCloseBeforeTheCommit() {
    List<Change> changes = new ArrayList<>();
    AclListener listener =
        new AclListener() {
          @Override
          public void changed(Change change) {
            changes.add(change);
          }
        };
    Catalog.of(unit.factory()).addListener(listener);
    Note note = new Note(1);
    note.getPermissions().allow(EDIT, guest);
    Jta.run(
        () -> {
          try (StatelessSession session =
              unit.factory().unwrap(SessionFactory.class).openStatelessSession()) {
            session.insert(note);
          }
          assertThat(changes).isEmpty();
        });
    Catalog.of(unit.factory()).removeListener(listener);

    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS + 1);
    assertThat(changes).map(Change::kind).containsExactly(Change.Kind.ALLOW);
  }

  @Test
  void anEntityManagerMayCloseBeforeTheCommitOrTheRollback() {
    for (boolean commits : List.of(false, true)) {
      Jta.run(
          () -> {
            try (EntityManager em = unit.factory().createEntityManager()) {
              User user = new User(1);
              Note note = new Note(1);
              em.persist(user);
              em.persist(note);
              note.getPermissions().allow(EDIT, user);
            }
            if (!commits) {
              Jta.rollBack();
            }
          });
      assertThat(Stored.entries(database)).isEqualTo(commits ? Note.SEEDS + 1 : 0);
    }
  }

  @Test
  void twoEntityManagersInOneTransactionSeeEachOthersWrites() {
    Note note = sharedNote();
    try (EntityManager reader = unit.factory().createEntityManager()) {
      Jta.run(
          () -> {
            assertThat(Acl.of(reader).as(guest).can(EDIT, note)).isTrue();
            try (EntityManager writer = unit.factory().createEntityManager()) {
              Acl.of(writer).on(note).deny(EDIT, guest);
            }
            assertThat(Acl.of(reader).as(guest).can(EDIT, note)).isFalse();
          });
    }
  }

  @Test
  void maintenanceRunsInTransactionsOfItsOwn() {
    database.execute("insert into Note (id) values (1)");
    assertThat(Maintenance.of(unit.factory()).seed(Note.class).written()).isEqualTo(Note.SEEDS);
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
  }
}
