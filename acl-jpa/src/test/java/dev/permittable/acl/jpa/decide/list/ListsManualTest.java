package dev.permittable.acl.jpa.decide.list;

import static dev.permittable.acl.jpa.decide.Site.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Category;
import dev.permittable.acl.jpa.decide.SiteContract;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.List;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/lists.md. */
class ListsManualTest extends SiteContract {
  private Actor actor;
  private Article mine;

  @BeforeEach
  void writeArticles() {
    Category category = category(1, null);
    category.name = "News";
    mine = article(1, category);
    mine.author = bob;
    acl.on(article(2, category)).deny(SHOW);
    article(3, category(2, null)).author = bob;
    actor = acl.as(bob);
  }

  @Test
  void aQueryIsPaged() {
    List<Article> page =
        actor
            .query("articles#edit", Article.class)
            .setFirstResult(0)
            .setMaxResults(20)
            .getResultList();

    assertThat(ids(page)).containsExactly(1L, 3L);
  }

  @Test
  void thePredicateJoinsTheCallersOwnConditions() {
    CriteriaBuilder builder = em.getCriteriaBuilder();
    CriteriaQuery<Article> query = builder.createQuery(Article.class);
    Root<Article> article = query.from(Article.class);
    query.where(
        builder.equal(article.get("category").get("name"), "News"),
        actor.where("articles#edit", article, query));
    query.orderBy(builder.desc(article.get("id")));

    assertThat(em.createQuery(query).getResultList()).containsExactly(mine);
  }

  @Test
  void thePredicateAppliesToJpql() {
    HibernateCriteriaBuilder builder = em.unwrap(Session.class).getCriteriaBuilder();
    String jpql = "select a from Article a join a.category c where c.name = :name order by a.title";
    CriteriaQuery<Article> query = builder.createQuery(jpql, Article.class);
    Root<?> article = query.getRoots().iterator().next();
    query.where(query.getRestriction(), actor.where("articles#edit", article, query));
    List<Article> news = em.createQuery(query).setParameter("name", "News").getResultList();

    assertThat(news).containsExactly(mine);
  }

  @Test
  void otherReadPathsAreNotFiltered() {
    commit();

    assertThat(ids(actor.query(SHOW, Article.class).getResultList())).containsExactly(1L, 3L);
    assertThat(em.find(Article.class, 2L)).isNotNull();
    assertThat(Hibernate.unproxy(em.find(Category.class, 1L), Category.class).articles).hasSize(2);
    assertThat(em.createQuery("from Article", Article.class).getResultList()).hasSize(3);
    assertThat((List<?>) em.createNativeQuery("select id from Article").getResultList()).hasSize(3);
  }
}
