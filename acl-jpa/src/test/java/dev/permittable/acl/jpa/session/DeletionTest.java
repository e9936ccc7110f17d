package dev.permittable.acl.jpa.session;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stateless;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeletionTest extends Contract {
  @Entity(name = "Company")
  static class Company {
    @Id long id = 1;

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    List<Note> notes = new ArrayList<>();

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    List<User> staff = new ArrayList<>();
  }

  private final Note kept = new Note(20);
  private final User stays = new User(20);

  @Override
  protected Setup setup() {
    return Blog.setup(Company.class);
  }

  /** Note 2 and user 2 will go; note 20 and user 20, whose ids start alike, must not notice. */
  @BeforeEach
  void shareBothNotesWithBothUsers() {
    database.clear();
    unit.run(
        em -> {
          Company company = new Company();
          company.notes.add(new Note(2));
          company.staff.add(new User(2));
          em.persist(company);
          Acl acl = Acl.of(em);
          acl.roles().create("editor");
          List<Note> notes = List.of(company.notes.get(0), em.merge(new Note(20)));
          for (User user : List.of(company.staff.get(0), em.merge(new User(20)))) {
            acl.roles().assign(user, "editor");
            notes.forEach(note -> acl.on(note).allow(EDIT, user));
          }
        });
    assertThat(Stored.entries(database)).isEqualTo(2 * Note.SEEDS + 4);
  }

  @Test
  void removeTakesTheEntriesAndMemberships() {
    leaveTheCompany();
    deleting(
        em -> {
          em.remove(em.find(Note.class, 2L));
          em.remove(em.find(User.class, 2L));
        });
  }

  @Test
  void removingAnUnloadedReferenceTakesThem() {
    leaveTheCompany();
    deleting(
        em -> {
          em.remove(em.getReference(Note.class, 2L));
          em.remove(em.getReference(User.class, 2L));
        });
  }

  @Test
  void aCascadeTakesThem() {
    deleting(em -> em.remove(em.find(Company.class, 1L)));
  }

  @Test
  void orphanRemovalTakesThem() {
    deleting(
        em -> {
          em.find(Company.class, 1L).notes.clear();
          em.find(Company.class, 1L).staff.clear();
        });
  }

  @Test
  void aStatelessDeleteTakesThem() {
    leaveTheCompany();
    Stateless.run(
        unit,
        session -> {
          session.delete(session.get(Note.class, 2L));
          session.delete(session.get(User.class, 2L));
        });
    assertOnlyTheOthersAreLeft();
  }

  @Test
  void aRolledBackDeleteKeepsThem() {
    unit.run(
        em -> {
          em.remove(em.find(Company.class, 1L));
          em.flush();
          em.getTransaction().rollback();
        });
    assertThat(Stored.entries(database)).isEqualTo(2 * Note.SEEDS + 4);
    assertThat(Stored.memberships(database)).isEqualTo(2);
  }

  @Test
  void aRemovalTakenBackBeforeTheFlushKeepsThem() {
    leaveTheCompany();
    unit.run(
        em -> {
          Note note = em.find(Note.class, 2L);
          em.remove(note);
          em.persist(note);
        });
    assertThat(Stored.entries(database)).isEqualTo(2 * Note.SEEDS + 4);
  }

  @Test
  void afterABulkDeleteTheSameIdsStartClean() {
    List<Consumer<Object>> ways =
        List.of(
            unit::persist,
            entity -> unit.run(em -> em.merge(entity)),
            entity -> Stateless.run(unit, session -> session.insert(entity)));
    for (Consumer<Object> store : ways) {
      shareBothNotesWithBothUsers();
      leaveTheCompany();
      unit.run(
          em -> {
            em.createQuery("delete from Note where id = 2").executeUpdate();
            em.createQuery("delete from User where id = 2").executeUpdate();
          });
      store.accept(new Note(2));
      store.accept(new User(2));
      unit.run(this::assertTheNewOnesAreClean);
    }
  }

  @Test
  void aSuccessorIsCleanEvenBeforeItIsFlushed() {
    leaveTheCompany();
    database.execute("delete from Note where id = 2", "delete from users where id = 2");
    unit.run(
        em -> {
          em.persist(new Note(2));
          em.persist(new User(2));
          assertTheNewOnesAreClean(em);
        });
  }

  @Test
  void anIdUsedAgainInTheSameTransactionStartsClean() {
    unit.run(
        em -> {
          em.remove(em.find(Company.class, 1L));
          em.flush();
          em.persist(new Note(2));
          em.persist(new User(2));
        });
    unit.run(this::assertTheNewOnesAreClean);
  }

  @Test
  void aRemovedEntityIsDeniedAndTakesNoWrite() {
    leaveTheCompany();
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          Note note = em.find(Note.class, 2L);
          em.remove(note);
          assertThat(acl.as(stays).can(SHOW, note)).isFalse();
          assertThatIllegalArgumentException().isThrownBy(() -> acl.on(note).allow(SHOW, stays));
        });
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS + 2);
  }

  private void leaveTheCompany() {
    database.execute("delete from Company_Note", "delete from Company_users");
  }

  private void deleting(Consumer<EntityManager> delete) {
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          Subject gone = Subject.of("User", "2");
          assertThat(acl.on(kept).permission(EDIT, gone)).isTrue();
          delete.accept(em);
          em.flush();
          assertThat(acl.on(kept).permission(EDIT, gone)).isNull();
          assertThat(acl.entriesOf(stays, 0, 10)).hasSize(1);
          assertThat(acl.roles().members("editor", 0, 10)).containsExactly(acl.subjectOf(stays));
        });
    assertOnlyTheOthersAreLeft();
  }

  private void assertOnlyTheOthersAreLeft() {
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS + 1);
    assertThat(Stored.memberships(database)).isOne();
    unit.run(em -> assertThat(Acl.of(em).on(kept).permission(EDIT, stays)).isTrue());
  }

  private void assertTheNewOnesAreClean(EntityManager em) {
    Acl acl = Acl.of(em);
    Note note = em.find(Note.class, 2L);
    User user = em.find(User.class, 2L);
    assertThat(acl.on(kept).permission(EDIT, user)).isNull();
    assertThat(note.permission(EDIT, stays)).isNull();
    assertThat(note.getPermissions()).hasSize(Note.SEEDS);
    assertThat(acl.as(user).roles()).isEmpty();
    assertThat(acl.on(kept).permission(EDIT, stays)).isTrue();
  }
}
