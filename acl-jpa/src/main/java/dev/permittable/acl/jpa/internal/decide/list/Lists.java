package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.jpa.internal.decide.RuleInputs;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ActorResolver;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.Bounds;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.session.SessionTime;
import dev.permittable.acl.jpa.internal.session.pending.PendingRows;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;

/** One session's way to the predicate of a list. */
public record Lists(
    Model model,
    CriteriaSupport criteria,
    StoredCodes codes,
    RecentReach reaches,
    Bounds bounds,
    EntityLoader loader,
    SessionAccess access,
    Jdbc jdbc,
    SessionMemory memory,
    SessionTime time,
    PendingRows pending,
    ActorResolver actors,
    RuleInputs rules) {
  public Predicate where(
      ActorRequest request, String route, From<?, ?> from, CommonAbstractCriteria query) {
    ResolvedActor actor = savedActor(request);
    if (actor.rightsSoFar().actorKeys().saved().isEmpty()) {
      // No statement of the library's own may come first, and Hibernate's would name no migration.
      jdbc.confirmSchema();
    }
    QueryEntity listed = new QueryEntity(criteria, from, query, Sql.TRUE);
    boolean apart = criteria.isRestrictedBulk(query);
    QueryEntity entity = apart ? listed.any(from.getJavaType()) : listed;
    RuleSql ruleSql = new RuleSql(model, access, jdbc, rules.of(actor), new ValueSql(jdbc, codes));
    DecisionSql decision =
        new DecisionSql(model, jdbc, actor.rights(), ruleSql, criteria, bounds, route);
    ListFilter filter =
        new ListFilter(decision, entity, new Reach(decision, jdbc, loader, reaches));
    Sql allowed = actor.isPresent() ? ruleSql.isPresent(entity).and(filter.allowed()) : Sql.FALSE;
    if (apart) {
      allowed = listed.isAmong(decision.classOf(listed).hierarchy(), entity, allowed);
    }
    if (filter.isOverrated() && access.inTransaction()) {
      jdbc.vendor().beforeOverrated(jdbc);
    }
    Validity validity = new Validity(this, actor, route, ruleSql.dependsOnMoment());
    return criteria.unfiltered(
        entity.predicate(
            Sql.of("(?)", allowed.and(Sql.of("? = 1", criteria.oneAfter(validity::check))))),
        from);
  }

  private ResolvedActor savedActor(ActorRequest request) {
    pending.settle();
    // The flush before the query could take away the actor, or a group, that the predicate counts.
    if (request.subject() != null && (model.mapping().tables().canHide() || access.hasRemovals())) {
      pending.autoFlush();
    }
    ResolvedActor actor = actors.resolve(request);
    // The flush before the query would write entries of a subject that the predicate left out.
    if (!actor.rightsSoFar().actorKeys().areSaved()) {
      pending.autoFlush();
      actor = actors.resolve(request);
    }
    if (!actor.rightsSoFar().actorKeys().areSaved()) {
      throw new IllegalStateException(
          "The actor or one of its groups has no row yet; persist and flush it before asking for a list");
    }
    return actor;
  }
}
