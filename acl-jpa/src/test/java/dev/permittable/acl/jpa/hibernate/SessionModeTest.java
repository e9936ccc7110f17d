package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.PUBLISH;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.Team;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SessionModeTest extends Contract {
  private final User bob = new User(2);
  private Article shared;

  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @BeforeEach
  void shareOneOfTwoArticlesThroughATeamsRole() {
    shared = unit.persist(new Article());
    database.execute("insert into Article (id) values (-1)");
    bob.teams = Set.of(unit.persist(new Team(1)));
    unit.persist(bob);
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          acl.roles().create("publisher");
          acl.roles().assign(Subject.of("Team", "1"), "publisher");
          acl.on(shared).allow(PUBLISH, Subject.role("publisher"));
        });
  }

  @Test
  void checksAndListsWorkInAReadOnlyTransaction() {
    assumeTrue(engine != Engine.H2, "H2 has no read-only transactions");
    unit.run(
        em -> {
          em.createNativeQuery("set transaction read only").executeUpdate();
          em.unwrap(Session.class).setDefaultReadOnly(true);
          assertBobPublishesOnlyTheSharedOne(em);
          assertThatThrownBy(() -> Acl.of(em).on(shared).deny(SHOW))
              .isInstanceOf(PersistenceException.class);
          em.getTransaction().rollback();
        });
  }

  @Test
  void checksAndListsNeitherWriteNorLock() {
    assertThat(unit.statements(() -> unit.run(this::assertBobPublishesOnlyTheSharedOne)))
        .isNotEmpty()
        .allMatch(sql -> sql.matches("(?is)\\W*(select|with)\\b.*"))
        .noneMatch(sql -> sql.matches("(?is).*(for (no key )?update|for (key )?share|lock in).*"));
  }

  @Test
  void checksAndListsWorkWithoutATransaction() {
    try (EntityManager em = unit.factory().createEntityManager()) {
      assertBobPublishesOnlyTheSharedOne(em);
    }
  }

  @Test
  void underManualFlushChecksAndListsFlushNothing() {
    manually(
        em -> {
          em.find(Article.class, shared.id).title = "unsaved";
          em.persist(new Note(1));
          assertBobPublishesOnlyTheSharedOne(em);
          assertThat(em.find(Note.class, 1L).permission(SHOW)).isTrue();
        });
    assertThat(database.count("Article where title = 'unsaved'")).isZero();
    assertThat(database.count("Note")).isZero();
    assertThat(Stored.entries(database)).isEqualTo(Article.SEEDS + 1);
  }

  @Test
  void underManualFlushAnEditIsSeenAtOnceAndCommitted() {
    manually(
        em -> {
          Acl acl = Acl.of(em);
          em.find(Article.class, shared.id).title = "unsaved";
          acl.on(shared).deny(PUBLISH, bob);
          assertThat(acl.as(bob).can(PUBLISH, shared)).isFalse();
          assertThat(acl.as(bob).query(PUBLISH, Article.class).getResultList()).isEmpty();
        });
    unit.run(em -> assertThat(Acl.of(em).on(shared).permission(PUBLISH, bob)).isFalse());
    assertThat(database.count("Article where title = 'unsaved'")).isZero();
  }

  @Test
  void underManualFlushEntriesAreStoredOnlyWithTheirEntity() {
    manually(
        em -> {
          em.merge(new Note(1)).getPermissions().allow(EDIT, bob);
          em.flush();
          em.merge(new Note(2)).getPermissions().allow(EDIT, bob);
        });
    assertThat(database.column("select id from Note")).contains("1");
    assertThat(Stored.entries(database))
        .isEqualTo(Article.SEEDS + 1 + database.count("Note") * (Note.SEEDS + 1));
  }

  private void manually(Consumer<EntityManager> work) {
    unit.run(
        em -> {
          em.unwrap(Session.class).setHibernateFlushMode(FlushMode.MANUAL);
          work.accept(em);
        });
  }

  private void assertBobPublishesOnlyTheSharedOne(EntityManager em) {
    Actor actor = Acl.of(em).as(em.find(User.class, 2L));
    Article yes = em.find(Article.class, shared.id);
    Article no = em.find(Article.class, -1L);
    assertThat(no.getPermissions()).hasSize(Article.SEEDS);
    assertThat(actor.can(PUBLISH, yes)).isTrue();
    assertThat(actor.explain(PUBLISH, no).allowed()).isFalse();
    assertThat(actor.can("reports#export")).isFalse();
    assertThat(actor.query(PUBLISH, Article.class).getResultList()).containsExactly(yes);
    assertThat(Acl.of(em).whoCan(PUBLISH, yes, User.class, 0, 10)).hasSize(1);
  }
}
