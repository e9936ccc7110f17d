package dev.permittable.acl.jpa.decide.list;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Setup;
import org.hibernate.Session;
import org.hibernate.query.criteria.JpaCriteriaQuery;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rule reaches associations from a join that follows none itself. */
class UnrelatedJoinTest extends InTransaction {
  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cross join Article a",
        "join Article a on n.id = 1",
        "left join Article a on n.id = 1"
      })
  void anOwnerRuleFiltersTheJoin(String join) {
    User author = save(new User(7));
    Article own = new Article();
    own.author = author;
    save(own);
    save(new Article());
    save(new Note(1));

    JpaCriteriaQuery<Long> query =
        em.unwrap(Session.class)
            .getCriteriaBuilder()
            .createQuery("select a.id from Note n " + join, Long.class);
    var root = (org.hibernate.query.sqm.tree.from.SqmRoot<?>) query.getRoots().iterator().next();
    query.where(acl.as(author).where(EDIT, root.getSqmJoins().get(0), query));

    assertThat(em.createQuery(query).getResultList()).containsExactly(own.id);
  }
}
