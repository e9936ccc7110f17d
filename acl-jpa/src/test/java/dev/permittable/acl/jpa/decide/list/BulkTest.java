package dev.permittable.acl.jpa.decide.list;

import static dev.permittable.acl.jpa.decide.Site.EDIT;
import static dev.permittable.acl.jpa.decide.Site.PUBLISH;
import static dev.permittable.acl.jpa.decide.Site.READ;
import static dev.permittable.acl.jpa.decide.Site.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Blog;
import dev.permittable.acl.jpa.decide.Site.Document;
import dev.permittable.acl.jpa.decide.Site.Folder;
import dev.permittable.acl.jpa.decide.SiteContract;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Root;
import java.util.List;
import org.junit.jupiter.api.Test;

class BulkTest extends SiteContract {
  @Test
  void anUpdateChangesJustTheAllowedRows() {
    Blog blog = blog(1);
    article(1, category(1, blog)).author = bob;
    acl.on(article(2)).allow(EDIT, bob);
    acl.on(article(3)).deny(SHOW, bob);
    acl.on(blog).allow(PUBLISH, bob);
    commit();

    assertThat(retitle(EDIT)).containsExactly(1L, 2L);
    assertThat(retitle(SHOW)).containsExactly(1L, 2L);
    assertThat(retitle(PUBLISH)).containsExactly(1L);
  }

  @Test
  void aDeleteRemovesJustTheAllowedRows() {
    article(1).author = bob;
    acl.on(article(2)).allow(EDIT, bob);
    article(3);
    commit();

    assertThat(delete(EDIT, Article.class)).isEqualTo(2);
    assertThat(ids(every(Article.class))).containsExactly(3L);
  }

  @Test
  void aDeleteFollowsATreeOfParents() {
    Folder shared = folder(1, null);
    document(1, folder(2, shared));
    document(2, folder(3, null));
    acl.on(shared).allow(READ, bob);
    commit();

    assertThat(delete(READ, Document.class)).isEqualTo(1);
    assertThat(ids(every(Document.class))).containsExactly(2L);
  }

  @Test
  void anUpdateOfTheTreeItselfJudgesEveryRowAsItWasBefore() {
    Folder shared = folder(1, null);
    folder(3, folder(2, shared));
    folder(5, folder(4, null));
    acl.on(shared).allow(READ, bob);
    commit();
    CriteriaBuilder builder = em.getCriteriaBuilder();
    CriteriaUpdate<Folder> update = builder.createCriteriaUpdate(Folder.class);
    Root<Folder> folder = update.from(Folder.class);
    update
        .set(folder.<Folder>get("parent"), builder.nullLiteral(Folder.class))
        .where(acl.as(bob).where(READ, folder, update));

    em.createQuery(update).executeUpdate();

    assertThat(
            em.createQuery("select id from Folder where parent is not null", Long.class)
                .getResultList())
        .containsExactly(5L);
  }

  @Test
  void aBulkStatementSeesEntitiesAndEntriesThatAreNotFlushedYet() {
    article(1);
    acl.on(article(2)).deny(SHOW, bob);

    assertThat(retitle(SHOW)).containsExactly(1L);
  }

  private List<Long> retitle(String route) {
    CriteriaUpdate<Article> update = em.getCriteriaBuilder().createCriteriaUpdate(Article.class);
    Root<Article> article = update.from(Article.class);
    em.createQuery(update.set("title", route).where(acl.as(bob).where(route, article, update)))
        .executeUpdate();
    return em.createQuery("select id from Article where title = ?1 order by id", Long.class)
        .setParameter(1, route)
        .getResultList();
  }

  private <T> int delete(String route, Class<T> type) {
    CriteriaDelete<T> delete = em.getCriteriaBuilder().createCriteriaDelete(type);
    return em.createQuery(delete.where(acl.as(bob).where(route, delete.from(type), delete)))
        .executeUpdate();
  }
}
