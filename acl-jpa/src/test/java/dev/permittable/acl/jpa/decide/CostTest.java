package dev.permittable.acl.jpa.decide;

import static dev.permittable.acl.jpa.decide.Site.EDIT;
import static dev.permittable.acl.jpa.decide.Site.PUBLISH;
import static dev.permittable.acl.jpa.decide.Site.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Blog;
import dev.permittable.acl.jpa.decide.Site.User;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CostTest extends SiteContract {
  private static final int A_FEW = 8;
  private static final int LEVELS = 3;

  @Test
  void aFirstCheckIsOneStatementAndARepeatIsNone() {
    give(bob, "writer");
    give(alice, "chief");
    roles.include("chief", "writer");
    acl.on(article(1)).allow(EDIT, Subject.role("writer"));
    commit();
    Article article = em.find(Article.class, 1L);
    Actor actor = acl.as(Subject.of("oidc", "carol")).withRoles(List.of("chief"));
    Runnable check = () -> assertThat(actor.can(EDIT, article)).isTrue();

    assertThat(unit.statements(check)).hasSize(1);
    assertThat(unit.statements(check)).isEmpty();
  }

  @Test
  void aUserWhoseGroupsAreLoadedCostsNoMore() {
    give(team(1, bob), "editor");
    article(1);
    commit();
    Article article = em.find(Article.class, 1L);
    User user =
        em.createQuery("from User u join fetch u.teams where u.id = 2", User.class)
            .getSingleResult();
    Runnable check = () -> assertThat(acl.as(user).can(EDIT, article)).isTrue();

    assertThat(unit.statements(check)).hasSize(1);
    assertThat(unit.statements(check)).isEmpty();
  }

  @Test
  void checksOnFiveHundredLoadedEntitiesBatchByThemselves() {
    acl.onAll(LongStream.range(0, 250).mapToObj(this::article).toList()).allow(EDIT, bob);
    commit();
    database.execute(
        "insert into Article (id) values "
            + LongStream.range(250, 500)
                .mapToObj(id -> "(" + id + ")")
                .collect(Collectors.joining(",")));
    List<Article> articles = every(Article.class);

    assertThat(checks(EDIT, articles, 250)).hasSizeLessThanOrEqualTo(A_FEW);
    assertThat(checks(SHOW, articles, 500)).hasSizeLessThanOrEqualTo(A_FEW);
    assertThat(checks(EDIT, articles, 250)).isEmpty();
  }

  @Test
  void anActorWithGroupsIsLoadedOnceWhenItIsNamedAsASubject() {
    acl.onAll(LongStream.range(0, 50).mapToObj(this::article).toList()).allow(EDIT, team(1, bob));
    commit();
    List<Article> articles = every(Article.class);
    Actor actor = acl.as(Subject.of("User", "2"));
    Runnable checks = () -> assertThat(articles).allMatch(article -> actor.can(EDIT, article));

    assertThat(unit.statements(checks)).hasSizeLessThanOrEqualTo(A_FEW);
    assertThat(unit.statements(checks)).isEmpty();
  }

  @Test
  void lazyParentsAreLoadedInBatchesToo() {
    articlesInTheirOwnBlogs();

    assertThat(checks(PUBLISH, every(Article.class), 250)).hasSizeLessThanOrEqualTo(2 * A_FEW);
  }

  @Test
  void filterBatchesOverProxiesAndLazyParents() {
    articlesInTheirOwnBlogs();
    List<Article> proxies =
        LongStream.range(0, 500).mapToObj(id -> em.getReference(Article.class, id)).toList();

    assertThat(unit.statements(() -> assertThat(acl.as(bob).filter(PUBLISH, proxies)).hasSize(250)))
        .hasSizeLessThanOrEqualTo(LEVELS * A_FEW);
  }

  @Test
  void anOwnerRuleLoadsNoOwner() {
    for (long id = 0; id < 100; id++) {
      article(id).author = id % 2 == 0 ? bob : user(100 + id);
    }
    commit();

    assertThat(checks(EDIT, every(Article.class), 50)).hasSizeLessThanOrEqualTo(A_FEW);
  }

  private void articlesInTheirOwnBlogs() {
    List<Blog> blogs = LongStream.range(0, 500).mapToObj(this::blog).toList();
    blogs.forEach(blog -> article(blog.id, category(blog.id, blog)));
    acl.onAll(blogs.subList(0, 250)).allow(PUBLISH, bob);
    commit();
  }

  private List<String> checks(String route, List<Article> articles, int allowed) {
    return unit.statements(
        () ->
            assertThat(articles.stream().filter(article -> acl.as(bob).can(route, article)).count())
                .isEqualTo(allowed));
  }
}
