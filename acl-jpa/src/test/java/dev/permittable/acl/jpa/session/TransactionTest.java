package dev.permittable.acl.jpa.session;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TransactionTest extends Contract {
  private final User bob = new User(2);
  private Note note;

  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @BeforeEach
  void createNote() {
    unit.persist(bob);
    note = unit.persist(new Note(1));
  }

  @Test
  void aGrantIsSeenAtOnceAndGoneAfterARollback() {
    unit.run(
        em -> {
          Permissions permissions = Acl.of(em).on(note);
          assertThat(permissions.permission(EDIT, bob)).isNull();
          permissions.allow(EDIT, bob);
          assertThat(permissions.permission(EDIT, bob)).isTrue();
          assertThat(Acl.of(em).as(bob).can(EDIT, note)).isTrue();
          em.getTransaction().rollback();
          assertThat(permissions.permission(EDIT, bob)).isNull();
          em.getTransaction().begin();
          assertThat(Acl.of(em).as(bob).can(EDIT, note)).isFalse();
        });
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
  }

  @Test
  void anUncommittedGrantIsInvisibleToOthers() {
    unit.run(
        em -> {
          Acl.of(em).on(note).allow(EDIT, bob);
          em.flush();
          unit.run(other -> assertThat(Acl.of(other).on(note).permission(EDIT, bob)).isNull());
        });
  }

  @Test
  void aRevokeOnOneNodeIsSeenByTheNextTransactionOnAnother() {
    unit.run(em -> Acl.of(em).on(note).allow(EDIT, bob));
    try (Unit node = unit.anotherNode()) {
      node.run(
          em -> {
            Note loaded = em.find(Note.class, 1L);
            assertThat(loaded.permission(EDIT, bob)).isTrue();
            em.getTransaction().commit();
            assertThat(loaded.permission(EDIT, bob)).as("between transactions").isTrue();
            unit.run(other -> Acl.of(other).on(note).reset(EDIT, bob));
            em.getTransaction().begin();
            assertThat(loaded.permission(EDIT, bob)).isNull();
            assertThat(Acl.of(em).as(bob).can(EDIT, loaded)).isFalse();
          });
    }
  }

  @Test
  void anAnswerIsRememberedUntilTheEntityManagerIsCleared() {
    try (EntityManager em = unit.factory().createEntityManager()) {
      Note loaded = em.find(Note.class, 1L);
      assertThat(loaded.permission(SHOW)).isTrue();
      assertThat(unit.statements(() -> loaded.permission(SHOW))).isEmpty();
      unit.run(other -> Acl.of(other).on(note).deny(SHOW));
      em.clear();
      assertThat(Acl.of(em).on(note).permission(SHOW)).isFalse();
    }
  }

  @Test
  void theSameGrantTwiceIsOneRowThatOneResetRemoves() {
    unit.run(
        em -> {
          Acl.of(em).on(note).allow(EDIT, bob);
          Acl.of(em).on(note).allow(EDIT, bob);
        });
    unit.run(em -> Acl.of(em).on(note).allow(EDIT, bob));
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS + 1);
    unit.run(em -> Acl.of(em).on(note).reset(EDIT, bob));
    unit.run(em -> assertThat(Acl.of(em).as(bob).can(EDIT, note)).isFalse());
  }

  @Test
  void aWriteOutsideATransactionIsRefused() {
    try (EntityManager em = unit.factory().createEntityManager()) {
      assertThatRuntimeException()
          .isThrownBy(() -> Acl.of(em).on(note).allow(EDIT))
          .withMessageContaining("transaction");
      assertThat(Acl.of(em).on(note).permission(EDIT)).isFalse();
    }
  }
}
