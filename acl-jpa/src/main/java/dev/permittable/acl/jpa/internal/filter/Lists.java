package dev.permittable.acl.jpa.internal.filter;

import dev.permittable.acl.jpa.internal.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.actor.ActorResolver;
import dev.permittable.acl.jpa.internal.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.check.RuleInputs;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.pending.PendingRows;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Predicate;
import java.io.Serializable;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** One session's way to the predicate of a list. */
public record Lists(
    Model model,
    HibernateCriteriaBuilder builder,
    boolean cachesQueries,
    SessionAccess access,
    Jdbc jdbc,
    PendingRows pending,
    ActorResolver actors,
    RuleInputs rules) {
  public Predicate where(
      ActorRequest request, String route, From<?, ?> from, CommonAbstractCriteria query) {
    ResolvedActor actor = savedActor(request);
    QueryEntity entity = new QueryEntity(builder, from, query);
    EntityClass type = model.permittable(from.getJavaType());
    DecisionSql decision = new DecisionSql(model, jdbc, actor.rights(), rules.of(actor), route);
    ListFilter filter = new ListFilter(decision, entity);
    if (filter.reachesTree() && access.inTransaction()) {
      jdbc.vendor().beforeRecursion(jdbc);
    }
    return entity.predicate(
        Sql.of(
            "(?)",
            isEntity(type, from)
                .and(ownTenant(type, from))
                .and(filter.allowed())
                .and(uncacheable())));
  }

  private ResolvedActor savedActor(ActorRequest request) {
    pending.settle();
    // The flush before the query would write entries of a subject that the predicate left out.
    if (!actors.resolve(request).rightsSoFar().actorKeys().areSaved()) {
      pending.autoFlush();
    }
    ResolvedActor actor = actors.resolve(request);
    if (!actor.rightsSoFar().actorKeys().areSaved()) {
      throw new IllegalStateException(
          "The actor or one of its groups has no row yet; persist and flush it before asking for a list");
    }
    return actor;
  }

  /** The empty side of an outer join is no entity, though the mask would answer for it. */
  private static Sql isEntity(EntityClass type, From<?, ?> from) {
    return from instanceof Join
        ? Sql.of("? is not null", type.hierarchy().ids().parts().get(0).on(from))
        : Sql.TRUE;
  }

  /** Hibernate's tenant filter uses the column's collation, which may ignore case and spaces. */
  private Sql ownTenant(EntityClass type, From<?, ?> from) {
    String attribute = type.hierarchy().tenantAttribute();
    if (attribute == null || from.get(attribute).getJavaType() != String.class) {
      return Sql.TRUE;
    }
    return Sql.of(jdbc.vendor().exactText("?") + " = ?", from.get(attribute), access.tenant());
  }

  /**
   * Hibernate's query cache cannot know when entries change, least of all on another node. A value
   * of this parameter never equals its cached copy, so a cached list is never served.
   */
  private Sql uncacheable() {
    return cachesQueries ? Sql.of("? is not null", new Unequal()) : Sql.TRUE;
  }

  private static final class Unequal implements Serializable {
    private static final long serialVersionUID = 1L;
  }
}
