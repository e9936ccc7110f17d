package dev.permittable.acl.jpa.decide.list;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A predicate holds the actor's roles, so it must not outlive them. */
class LaterTransactionTest extends InTransaction {
  private final Subject guest = Subject.of("oidc", "guest");
  private TypedQuery<Article> query;

  @Override
  protected Setup setup() {
    return Blog.setup().with("hibernate.criteria.plan_cache_enabled", "true");
  }

  @BeforeEach
  void buildAQueryForAnEditor() {
    save(new Article());
    give(guest, "editor");
    query = acl.as(guest).query(EDIT, Article.class);
    assertThat(query.getResultList()).hasSize(1);
    commit();
  }

  @Test
  void itRunsInALaterTransactionWhileTheRolesAreTheSame() {
    assertThat(query.getResultList()).hasSize(1);
  }

  @Test
  void itIsRefusedOnceARoleIsGone() {
    roles.unassign(guest, "editor");
    commit();
    assertThatThrownBy(query::getResultList)
        .hasStackTraceContaining("call actor.where or actor.query again");
  }

  @Test
  void itIsRefusedInAnotherEntityManager() {
    CriteriaQuery<Article> kept = em.getCriteriaBuilder().createQuery(Article.class);
    Root<Article> root = kept.from(Article.class);
    unit.run(other -> kept.where(Acl.of(other).as(guest).where(EDIT, root, kept)));
    assertThatThrownBy(() -> em.createQuery(kept).getResultList())
        .hasStackTraceContaining("call actor.where or actor.query again");
  }
}
