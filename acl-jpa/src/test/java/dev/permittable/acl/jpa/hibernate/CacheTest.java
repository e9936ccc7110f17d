package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.PermittableEntity;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.List;
import java.util.function.Consumer;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The second-level and query caches, both really in use, never keep an allow alive. */
class CacheTest extends Contract {
  @Entity(name = "Poster")
  @Cacheable
  @Permittable(masks = @Mask(route = SHOW, everyone = DENY))
  static class Poster extends PermittableEntity {
    @Id long id = 1;
  }

  private static final String CACHEABLE = "org.hibernate.cacheable";

  private final Subject ann = Subject.of("oidc", "ann");
  private Poster poster;

  @Override
  protected Setup setup() {
    return Blog.setup(Poster.class)
        .with("hibernate.cache.use_second_level_cache", "true")
        .with("hibernate.cache.use_query_cache", "true")
        .with("hibernate.cache.region.factory_class", "jcache")
        .with("hibernate.javax.cache.missing_cache_strategy", "create")
        .with("jakarta.persistence.sharedCache.mode", "ALL")
        .with("hibernate.generate_statistics", "true");
  }

  @BeforeEach
  void sharePosterWithAnn() {
    poster = unit.persist(new Poster());
    unit.run(em -> Acl.of(em).on(poster).allow(SHOW, ann));
  }

  @Test
  void anEntityFromTheCacheAnswersFromTheDatabase() {
    unit.run(em -> assertThat(em.find(Poster.class, 1L).permission(SHOW, ann)).isTrue());
    revokeOnAnotherNode();
    unit.run(
        em -> {
          assertThat(unit.statements(() -> em.find(Poster.class, 1L))).isEmpty();
          assertThat(em.find(Poster.class, 1L).permission(SHOW, ann)).isNull();
          assertThat(Acl.of(em).as(ann).can(SHOW, poster)).isFalse();
          assertThat(Acl.of(em).as(ann).query(SHOW, Poster.class).getResultList()).isEmpty();
        });
  }

  @Test
  void aRevokeOnANodeThatSharesNoCacheEndsACacheableList() {
    Statistics statistics = unit.factory().unwrap(SessionFactory.class).getStatistics();
    long hits = statistics.getQueryCacheHitCount();
    // Hibernate ignores a result that was cached in the same millisecond as a write.
    for (int i = 0; i < 100 && statistics.getQueryCacheHitCount() == hits; i++) {
      unit.run(em -> em.createQuery("from Poster").setHint(CACHEABLE, true).getResultList());
    }
    assertThat(statistics.getQueryCacheHitCount()).as("hits of a plain query").isGreaterThan(hits);
    assertCachedListHasSize(ann, 1);
    revokeOnAnotherNode();
    assertCachedListHasSize(ann, 0);
  }

  @Test
  void aCachedListIsNotServedToAnotherActor() {
    assertCachedListHasSize(ann, 1);
    assertCachedListHasSize(Subject.of("oidc", "ben"), 0);
    assertCachedListHasSize(null, 0);
  }

  @Test
  void aCachedListFollowsEveryKindOfChange() {
    Subject role = Subject.role("reader");
    assertCachedListHasSize(ann, 1);
    after(acl -> acl.on(poster).reset(SHOW, ann), 0);
    after(acl -> acl.onAll(List.of(poster)).allow(SHOW), 1);
    after(acl -> acl.on(poster).resetAll(), 0);
    after(acl -> acl.roles().create("reader"), 0);
    after(acl -> acl.roles().assign(ann, "reader"), 0);
    after(acl -> acl.roles().grant("reader", "articles#*"), 1);
    after(acl -> acl.roles().revoke("reader", "articles#*"), 0);
    after(acl -> acl.on(poster).allow(SHOW, role), 1);
    after(acl -> acl.roles().unassign(ann, "reader"), 0);
    after(acl -> acl.roles().assign(ann, "reader"), 1);
    after(acl -> acl.roles().delete("reader"), 0);
    after(acl -> acl.roles().create("reader"), 0);
    after(acl -> acl.roles().assign(ann, "reader"), 0);
  }

  @Test
  void aCachedListDoesNotOutliveItsSubject() {
    User bob = unit.persist(new User(2));
    unit.run(em -> Acl.of(em).on(poster).allow(SHOW, bob));
    assertCachedListHasSize(bob, 1);
    unit.run(em -> em.remove(em.find(User.class, 2L)));
    assertCachedListHasSize(unit.persist(new User(2)), 0);
  }

  @Test
  void aCachedListShowsOwnWritesAndForgetsThemOnRollback() {
    Subject ben = Subject.of("oidc", "ben");
    assertCachedListHasSize(ben, 0);
    unit.run(
        em -> {
          Acl.of(em).on(poster).allow(SHOW, ben);
          assertThat(cacheableList(em, ben)).hasSize(1);
          unit.run(other -> assertThat(cacheableList(other, ben)).isEmpty());
          em.getTransaction().rollback();
        });
    assertCachedListHasSize(ben, 0);
  }

  private void revokeOnAnotherNode() {
    try (Unit uncached = Blog.setup(Poster.class).schemaAction("none").start(database)) {
      uncached.run(em -> Acl.of(em).on(poster).reset(SHOW, ann));
    }
  }

  private void after(Consumer<Acl> change, int size) {
    unit.run(em -> change.accept(Acl.of(em)));
    assertCachedListHasSize(ann, size);
  }

  /** Lists twice, so that the second could come from the cache. */
  private void assertCachedListHasSize(Object subject, int size) {
    for (int i = 0; i < 2; i++) {
      unit.run(em -> assertThat(cacheableList(em, subject)).hasSize(size));
    }
  }

  private static List<Poster> cacheableList(EntityManager em, Object subject) {
    return Acl.of(em)
        .as(subject)
        .query(SHOW, Poster.class)
        .setHint(CACHEABLE, true)
        .getResultList();
  }
}
