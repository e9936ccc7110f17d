package dev.permittable.acl.jpa.decide.list;

import static dev.permittable.acl.jpa.decide.Site.EDIT;
import static dev.permittable.acl.jpa.decide.Site.PUBLISH;
import static dev.permittable.acl.jpa.decide.Site.READ;
import static dev.permittable.acl.jpa.decide.Site.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Category;
import dev.permittable.acl.jpa.decide.Site.Document;
import dev.permittable.acl.jpa.decide.Site.Folder;
import dev.permittable.acl.jpa.decide.Site.User;
import dev.permittable.acl.jpa.decide.SiteContract;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The predicate inside the caller's own queries. */
class CompositionTest extends SiteContract {
  private CriteriaBuilder builder;
  private Actor actor;

  @BeforeEach
  void actAsBob() {
    builder = em.getCriteriaBuilder();
    actor = acl.as(bob);
  }

  @Test
  void pagesAreFullAndTheTotalIsRight() {
    acl.onAll(
            LongStream.rangeClosed(1, 100)
                .mapToObj(this::article)
                .filter(article -> article.id % 3 == 0)
                .toList())
        .allow(EDIT, bob);

    List<List<Article>> pages =
        IntStream.range(0, 4)
            .mapToObj(
                page ->
                    actor
                        .query(EDIT, Article.class)
                        .setFirstResult(10 * page)
                        .setMaxResults(10)
                        .getResultList())
            .toList();

    assertThat(pages).extracting(List::size).containsExactly(10, 10, 10, 3);
    assertThat(pages.stream().flatMap(List::stream).map(article -> article.id))
        .isEqualTo(LongStream.rangeClosed(1, 33).map(n -> 3 * n).boxed().toList());
    assertThat(count(EDIT)).isEqualTo(33);
  }

  @Test
  void anEntityAllowedThreeWaysIsListedAndCountedOnceWhenSortedByAJoinedColumn() {
    Article thrice = article(1, category(1, null));
    Article once = article(2, category(2, null));
    thrice.category.name = "zoology";
    once.category.name = "art";
    thrice.author = bob;
    give(bob, "editor");
    acl.on(thrice).allow(EDIT, bob);
    CriteriaQuery<Article> query = builder.createQuery(Article.class);
    Root<Article> article = query.from(Article.class);
    query
        .where(actor.where(EDIT, article, query))
        .orderBy(builder.asc(article.join("category").get("name")));

    assertThat(em.createQuery(query).getResultList()).containsExactly(once, thrice);
    assertThat(count(EDIT)).isEqualTo(2);
    assertThat(article.getJoins()).hasSize(1);
  }

  @Test
  void theSqlIsOneStatementWithoutDistinctThatDoesNotGrowWithTheData() {
    acl.on(article(0, category(1, blog(1)))).allow(PUBLISH, bob);
    String few = sqlOfList(1);
    acl.onAll(LongStream.range(1, 200).mapToObj(this::article).toList()).allow(PUBLISH, bob);

    assertThat(sqlOfList(200)).isEqualTo(few).doesNotContainPattern("(?i)select distinct");
  }

  @Test
  void anActorWithVeryManyEntriesGetsTheSameAnswersFromAnotherShapeOfQuery() {
    Category denied = category(0, null);
    List<Category> shared =
        LongStream.rangeClosed(1, 20_000).mapToObj(id -> category(id, null)).toList();
    acl.onAll(shared).allow(PUBLISH, team(1, bob));
    acl.on(shared.get(1)).deny(PUBLISH, bob);
    acl.on(denied).allow(PUBLISH, alice);
    commit();
    TypedQuery<Category> page = actor.query(PUBLISH, Category.class).setMaxResults(3);

    List<String> sql =
        unit.statements(() -> assertThat(ids(page.getResultList())).containsExactly(1L, 3L, 4L));

    assertThat(sql).singleElement().asString().contains("else false end and");
  }

  @Test
  void itFiltersAJoinAndGroups() {
    Category category = category(1, null);
    article(1, category).author = bob;
    article(2, category).author = bob;
    article(3, category);
    article(4, category(2, null));
    CriteriaQuery<Tuple> query = builder.createTupleQuery();
    Root<Category> root = query.from(Category.class);
    Join<Category, Article> articles = root.join("articles");
    query
        .select(builder.tuple(root.get("id"), builder.count(articles)))
        .where(actor.where(EDIT, articles, query))
        .groupBy(root.get("id"));

    assertThat(em.createQuery(query).getResultList())
        .extracting(row -> row.get(0), row -> row.get(1))
        .containsExactly(tuple(1L, 2L));
  }

  @Test
  void itFiltersTheOnClauseOfAnOuterJoin() {
    Category category = category(1, null);
    article(1, category);
    acl.on(article(2, category)).deny(SHOW, bob);
    acl.on(article(3, category(2, null))).deny(SHOW);
    CriteriaQuery<Long> query = builder.createQuery(Long.class);
    Root<Category> root = query.from(Category.class);
    Join<Category, Article> articles = root.join("articles", JoinType.LEFT);
    articles.on(actor.where(SHOW, articles, query));
    query.select(articles.get("id")).orderBy(builder.asc(root.get("id")));

    assertThat(em.createQuery(query).getResultList()).containsExactly(1L, null);
  }

  @Test
  void theMissingSideOfAnOuterJoinIsNotAllowed() {
    article(1, category(1, null));
    category(2, null);
    CriteriaQuery<Long> query = builder.createQuery(Long.class);
    Root<Category> root = query.from(Category.class);
    query
        .select(root.get("id"))
        .where(actor.where(SHOW, root.join("articles", JoinType.LEFT), query));

    assertThat(em.createQuery(query).getResultList()).containsExactly(1L);
  }

  @Test
  void itFiltersASubquery() {
    Category withMine = category(1, null);
    article(1, withMine).author = bob;
    article(2, category(2, null));
    CriteriaQuery<Category> query = builder.createQuery(Category.class);
    Root<Category> category = query.from(Category.class);
    Subquery<Article> mine = query.subquery(Article.class);
    Root<Article> article = mine.from(Article.class);
    mine.select(article)
        .where(builder.equal(article.get("category"), category), actor.where(EDIT, article, mine));

    assertThat(em.createQuery(query.where(builder.exists(mine))).getResultList())
        .containsExactly(withMine);
  }

  @Test
  void itsNegationHoldsForJustTheDeniedRowsEvenWithNullOwnersAndParents() {
    Category shared = category(1, null);
    acl.on(shared).allow(PUBLISH, bob);
    article(1, shared).author = bob;
    article(2);
    article(3, category(2, null)).author = alice;

    for (String route : List.of(EDIT, PUBLISH)) {
      CriteriaQuery<Article> query = builder.createQuery(Article.class);
      Root<Article> article = query.from(Article.class);
      query.where(builder.not(actor.where(route, article, query)));

      assertThat(ids(em.createQuery(query).getResultList())).containsExactlyInAnyOrder(2L, 3L);
    }
  }

  @Test
  void twoActorsAndTwoTreesMeetInOneQuery() {
    Folder first = folder(1, null);
    Folder second = folder(2, first);
    document(1, first);
    Document common = document(2, folder(3, second));
    acl.on(first).allow(READ, bob);
    acl.on(second).allow(READ, alice);
    CriteriaQuery<Document> query = builder.createQuery(Document.class);
    Root<Document> document = query.from(Document.class);
    query.where(actor.where(READ, document, query), acl.as(alice).where(READ, document, query));

    assertThat(em.createQuery(query).getResultList()).containsExactly(common);
  }

  @Test
  void oneQueryShapeServesEachActorItsOwnRows() {
    Article ofBob = article(1);
    Article ofAlice = article(2);
    ofBob.author = bob;
    acl.on(ofAlice).allow(EDIT, alice);

    assertAllowed(actor, EDIT, Article.class, ofBob);
    assertAllowed(acl.as(alice), EDIT, Article.class, ofAlice);
    assertAllowed(acl.anonymous(), EDIT, Article.class);
  }

  @Test
  void aTypeWithoutPermissionsIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> actor.query(EDIT, User.class))
        .withMessageContaining("@Permittable");
  }

  private long count(String route) {
    CriteriaQuery<Long> query = builder.createQuery(Long.class);
    Root<Article> article = query.from(Article.class);
    return em.createQuery(
            query.select(builder.count(article)).where(actor.where(route, article, query)))
        .getSingleResult();
  }

  private String sqlOfList(int rows) {
    em.flush();
    TypedQuery<Article> query = actor.query(PUBLISH, Article.class);
    List<String> sql = unit.statements(() -> assertThat(query.getResultList()).hasSize(rows));
    assertThat(sql).hasSize(1);
    return sql.get(0);
  }
}
