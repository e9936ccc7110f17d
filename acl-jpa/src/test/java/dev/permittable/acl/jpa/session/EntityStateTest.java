package dev.permittable.acl.jpa.session;

import static dev.permittable.acl.jpa.fixture.Routes.DESTROY;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.PUBLISH;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stateless;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EntityStateTest extends Contract {
  @Entity(name = "Pin")
  static class Pin {
    @Id long id = 1;

    @ManyToOne(fetch = FetchType.LAZY)
    Article article;
  }

  private final User bob = new User(2);

  @Override
  protected Setup setup() {
    return Blog.setup(Pin.class);
  }

  @BeforeEach
  void createBob() {
    unit.persist(bob);
  }

  @Test
  void aNewEntityAnswersFromItsMask() {
    Article article = new Article();
    assertThat(article.permission(DESTROY)).isFalse();
    assertThat(article.permission(DESTROY, new User(1))).isTrue();
    assertThat(article.permission(DESTROY, bob)).isNull();
    assertThat(article.getPermissions()).hasSize(Article.SEEDS);
    assertThatIllegalArgumentException().isThrownBy(() -> article.getPermissions().allow("a#b"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> article.getPermissions().allow(EDIT, null));
  }

  @Test
  void aNewEntityKeepsItsEditsHoweverItIsStored() {
    List<Function<Article, Article>> ways =
        List.of(
            unit::persist,
            article -> unit.call(em -> em.merge(article)),
            article -> {
              Stateless.run(unit, session -> session.insert(article));
              return article;
            });
    for (Function<Article, Article> store : ways) {
      Article article = new Article();
      article.getPermissions().deny(SHOW);
      article.getPermissions().allow(SHOW, bob);
      article.getPermissions().allow(PUBLISH);
      article.getPermissions().reset(PUBLISH);
      assertThat(article.permission(SHOW, bob)).isTrue();
      assertSharedWithBobOnly(store.apply(article).id);
    }
  }

  @Test
  void editsMadeThroughTheAclBeforeOrJustAfterPersistAreKept() {
    Article article = new Article();
    unit.run(
        em -> {
          Permissions permissions = Acl.of(em).on(article);
          permissions.deny(SHOW);
          em.persist(article);
          assertThat(article.permission(SHOW)).isFalse();
          permissions.allow(SHOW, bob);
        });
    assertSharedWithBobOnly(article.id);
  }

  @Test
  void aNewEntityWithAnAssignedIdKeepsItsEdits() {
    Note note = new Note(1);
    note.getPermissions().deny(SHOW);
    unit.run(
        em -> {
          Acl.of(em).on(note).allow(EDIT, bob);
          em.persist(note);
        });
    unit.run(
        em -> {
          assertThat(em.find(Note.class, 1L).permission(SHOW)).isFalse();
          assertThat(em.find(Note.class, 1L).permission(EDIT, bob)).isTrue();
        });
  }

  @Test
  void aNewEntityMayNameASubjectThatIsPersistedAfterIt() {
    User carol = new User(5);
    Note note = new Note(1);
    note.getPermissions().allow(EDIT, carol);
    unit.run(
        em -> {
          em.persist(note);
          em.persist(carol);
        });
    unit.run(em -> assertThat(em.find(Note.class, 1L).permission(EDIT, carol)).isTrue());
  }

  @Test
  void anEditThatNamesNobodyStopsTheNewEntityFromBeingStored() {
    Note note = new Note(1);
    note.getPermissions().allow(EDIT, new User(99));
    assertThatRuntimeException()
        .isThrownBy(() -> unit.persist(note))
        .withStackTraceContaining("99");
    assertThat(database.count("Note")).isZero();
    assertThat(Stored.entries(database)).isZero();
  }

  @Test
  void editsSurviveARollbackAndASecondAttempt() {
    Note note = new Note(1);
    note.getPermissions().deny(SHOW);
    unit.run(
        em -> {
          em.persist(note);
          em.flush();
          em.getTransaction().rollback();
        });
    unit.persist(note);
    unit.run(em -> assertThat(em.find(Note.class, 1L).permission(SHOW)).isFalse());
  }

  @Test
  void aProxyAnswersLikeItsEntity() {
    Article article = sharedWithBobOnly();
    Pin pin = new Pin();
    pin.article = article;
    unit.persist(pin);
    List<Function<EntityManager, Article>> proxies =
        List.of(
            em -> em.getReference(Article.class, article.id), em -> em.find(Pin.class, 1L).article);
    for (Function<EntityManager, Article> proxyIn : proxies) {
      unit.run(
          em -> {
            Article proxy = proxyIn.apply(em);
            User reference = em.getReference(User.class, 2L);
            assertThat(Hibernate.isInitialized(proxy)).isFalse();
            assertThat(Acl.of(em).on(proxy).permission(SHOW, reference)).isTrue();
            assertThat(proxy.permission(SHOW)).isFalse();
            assertThat(proxy.permission(SHOW, reference)).isTrue();
          });
      Article detached = unit.call(proxyIn);
      unit.run(em -> assertThat(Acl.of(em).on(detached).permission(SHOW)).isFalse());
    }
  }

  @Test
  void anEntityAnswersHoweverItWasLoaded() {
    Long id = sharedWithBobOnly().id;
    unit.run(
        em -> {
          Article queried = em.createQuery("from Article", Article.class).getSingleResult();
          assertThat(queried.permission(SHOW)).isFalse();
          em.refresh(queried);
          assertThat(queried.permission(SHOW)).isFalse();
          em.clear();
          assertThat(em.merge(queried).permission(SHOW)).isFalse();
          em.clear();
          var streamed = em.createQuery("from Article where id = " + id, Article.class);
          try (Stream<Article> articles = streamed.getResultStream()) {
            assertThat(articles.map(article -> article.permission(SHOW))).containsExactly(false);
          }
        });
  }

  @Test
  void aDetachedEntityWorksThroughTheAclAndItsOwnMethodsSaySo() {
    Article closed = sharedWithBobOnly();
    assertSaysDetached(closed);
    unit.run(
        em -> {
          Article evicted = em.find(Article.class, closed.id);
          assertThat(evicted.permission(SHOW)).isFalse();
          em.detach(evicted);
          assertSaysDetached(evicted);
          Article cleared = em.find(Article.class, closed.id);
          em.clear();
          assertSaysDetached(cleared);
          assertThat(Acl.of(em).on(cleared).permission(SHOW)).isFalse();
          Acl.of(em).on(closed).allow(PUBLISH, bob);
        });
    unit.run(em -> assertThat(Acl.of(em).on(closed).permission(PUBLISH, bob)).isTrue());
  }

  @Test
  void anEntityFromAStatelessSessionIsNotMistakenForANewOne() {
    Long id = sharedWithBobOnly().id;
    Stateless.run(unit, session -> assertSaysDetached(session.get(Article.class, id)));
  }

  @Test
  void aCopyBuiltFromAnIdIsJudgedByWhatIsStored() {
    Article copy = new Article();
    copy.id = sharedWithBobOnly().id;
    unit.run(
        em -> {
          assertThat(Acl.of(em).on(copy).permission(SHOW)).isFalse();
          assertThat(Acl.of(em).anonymous().can(SHOW, copy)).isFalse();
        });
  }

  private static void assertSaysDetached(Article article) {
    assertThatIllegalStateException()
        .isThrownBy(() -> article.permission(SHOW))
        .withMessageContainingAll("detached", ".on(entity)");
    assertThatIllegalStateException().isThrownBy(() -> article.getPermissions().allow(SHOW));
  }

  private Article sharedWithBobOnly() {
    Article article = unit.persist(new Article());
    unit.run(
        em -> {
          Acl.of(em).on(article).deny(SHOW);
          Acl.of(em).on(article).allow(SHOW, bob);
        });
    return article;
  }

  private void assertSharedWithBobOnly(Long id) {
    unit.run(
        em -> {
          Article stored = em.find(Article.class, id);
          assertThat(stored.permission(SHOW)).isFalse();
          assertThat(stored.permission(SHOW, bob)).isTrue();
          assertThat(stored.getPermissions()).hasSize(Article.SEEDS + 1);
        });
  }
}
