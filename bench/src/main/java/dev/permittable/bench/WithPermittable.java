package dev.permittable.bench;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.bench.Entities.Article;
import dev.permittable.bench.Entities.Listed;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** This library, through its public API. */
final class WithPermittable implements Contender.Counting {
  private @Nullable Session session;
  private @Nullable Actor actor;

  @Override
  public void begin(Session current) {
    session = current;
    actor = Acl.of(current).as(current.getReference(Entities.User.class, Data.ME));
  }

  Actor actor() {
    return Objects.requireNonNull(actor);
  }

  private Session session() {
    return Objects.requireNonNull(session);
  }

  @Override
  public boolean can(String route, Article article) {
    return actor().can(route, article);
  }

  @Override
  public List<Long> newest(String route) {
    return newest(route, Article.class);
  }

  <T extends Listed> List<Long> newest(String route, Class<T> type) {
    CriteriaBuilder builder = session().getCriteriaBuilder();
    CriteriaQuery<T> query = builder.createQuery(type);
    Root<T> root = query.from(type);
    query.where(actor().where(route, root, query)).orderBy(builder.desc(root.get("published")));
    return session().createQuery(query).setMaxResults(Data.PAGE).getResultList().stream()
        .map(Listed::published)
        .toList();
  }

  @Override
  public long count(String route) {
    CriteriaBuilder builder = session().getCriteriaBuilder();
    CriteriaQuery<Long> query = builder.createQuery(Long.class);
    Root<Article> root = query.from(Article.class);
    return session()
        .createQuery(query.select(builder.count(root)).where(actor().where(route, root, query)))
        .getSingleResult();
  }

  @Override
  public void seed(int articles) {
    Stream.generate(Entities.Seeded::new).limit(articles).forEach(session()::persist);
    session().flush();
  }
}
