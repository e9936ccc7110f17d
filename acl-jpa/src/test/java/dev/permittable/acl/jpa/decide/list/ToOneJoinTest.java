package dev.permittable.acl.jpa.decide.list;

import static dev.permittable.acl.jpa.decide.Site.PUBLISH;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Blog;
import dev.permittable.acl.jpa.decide.Site.Category;
import dev.permittable.acl.jpa.decide.Site.User;
import dev.permittable.acl.jpa.decide.SiteContract;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * A left to-one join that is filtered in its on clause. Of three articles, Bob may see the category
 * of the first, not that of the second, and the third has none.
 */
class ToOneJoinTest extends SiteContract {
  private CriteriaBuilder builder;
  private CriteriaQuery<Object> query;
  private Root<Article> article;
  private Join<Article, Category> category;

  @BeforeEach
  void joinTheCategories() {
    Category shown = category(1, blog(1));
    Category hidden = category(2, blog(2));
    shown.name = "shown";
    hidden.name = "hidden";
    acl.on(shown.blog).allow(PUBLISH, bob);
    acl.onAll(List.of(shown, hidden)).allow(PUBLISH, alice);
    Stream.of(article(1, shown), article(2, hidden), article(3)).forEach(each -> each.author = bob);
    commit();
    builder = em.getCriteriaBuilder();
    query = builder.createQuery();
    article = query.from(Article.class);
    category = article.join("category", JoinType.LEFT);
    category.on(acl.as(bob).where(PUBLISH, category, query));
    query.orderBy(builder.asc(article.get("id")));
  }

  @Test
  void theSelectionHasNullsForAHiddenRow() {
    assertThat(select(category.get("id"))).containsExactly(1L, null, null);
    assertThat(select(category.get("name"))).containsExactly("shown", null, null);
  }

  @Test
  void soHasASubqueryThatHasNotCorrelatedTheJoin() {
    assertThat(select(inSubquery(sub -> category.get("id")))).containsExactly(1L, null, null);
    assertThat(select(inSubquery(sub -> category.get("name"))))
        .containsExactly("shown", null, null);
  }

  @Test
  void soHasOneThatHasCorrelatedIt() {
    assertThat(select(inSubquery(sub -> sub.correlate(category).get("name"))))
        .containsExactly("shown", null, null);
  }

  @Test
  void soHasOneThatReadsAJoinBeyondIt() {
    Join<Category, Blog> blog = category.join("blog", JoinType.LEFT);

    assertThat(select(inSubquery(sub -> blog.get("id")))).containsExactly(1L, null, null);
  }

  @Test
  void soHasANestedSubquery() {
    assertThat(select(inSubquery(sub -> oneRow(sub.subquery(Object.class), category.get("name")))))
        .containsExactly("shown", null, null);
  }

  @Test
  void aConditionInASubqueryCannotTestAHiddenRow() {
    query.where(exists(sub -> builder.isNotNull(category.get("name"))));

    assertThat(select(article.get("id"))).containsExactly(1L);
    assertThat(select(acl.as(bob).restrict(Blog.class, PUBLISH), article.get("id")))
        .containsExactly(1L);
  }

  @Test
  void norCanASubqueryInALaterOnClause() {
    Join<Article, User> author = article.join("author", JoinType.LEFT);
    author.on(exists(sub -> builder.isNotNull(category.get("name"))));

    assertThat(select(author.get("id"))).containsExactly(bob.id, null, null);
  }

  @Test
  void norCanAnotherPredicateOfTheLibrary() {
    query.where(exists(sub -> acl.as(alice).where(PUBLISH, category, sub)));

    assertThat(select(article.get("id"))).containsExactly(1L);
  }

  @Test
  void theSameHoldsWhereAViewHidesTheRow() {
    category.on(builder.conjunction());
    query.where(exists(sub -> acl.as(alice).where(PUBLISH, category, sub)));

    assertThat(select(acl.as(bob).restrict(Category.class, PUBLISH), article.get("id")))
        .containsExactly(1L);
  }

  @Test
  void aLaterOnClauseMayReadTheIdBesideATestOfTheJoin() {
    Join<Article, User> author = article.join("author", JoinType.LEFT);
    author.on(category.isNotNull(), builder.gt(category.get("id"), 0));

    assertThat(select(author.get("id"))).containsExactly(bob.id, null, null);
  }

  private List<Object> select(Expression<?> value) {
    return select(em, value);
  }

  private List<Object> select(EntityManager through, Expression<?> value) {
    return through.createQuery(query.select(value)).getResultList();
  }

  private Expression<?> inSubquery(Function<Subquery<?>, Expression<Object>> value) {
    Subquery<Object> subquery = query.subquery(Object.class);
    return oneRow(subquery, value.apply(subquery));
  }

  private Subquery<Object> oneRow(Subquery<Object> subquery, Expression<Object> value) {
    return subquery.select(value).where(builder.equal(subquery.from(User.class).get("id"), bob.id));
  }

  private Predicate exists(Function<Subquery<?>, Predicate> condition) {
    Subquery<User> subquery = query.subquery(User.class);
    subquery.select(subquery.from(User.class));
    return builder.exists(subquery.where(condition.apply(subquery)));
  }
}
