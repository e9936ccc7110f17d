package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.jpa.internal.decide.RuleInputs;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ActorResolver;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.Bounds;
import dev.permittable.acl.jpa.internal.declared.Meters;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.session.SessionTime;
import dev.permittable.acl.jpa.internal.session.pending.PendingRows;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import java.util.function.Function;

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
    RuleInputs rules,
    Meters meters) {
  public Predicate where(
      ActorRequest request, String route, From<?, ?> from, CommonAbstractCriteria query) {
    return filter(request, false, listing -> listing.where(route, from, query));
  }

  /**
   * Reads the actor's rights for work that makes the predicates of one query.
   *
   * @param forOthersToo whether the actor's keys are to be parameters, which the caller binds
   */
  public <T> T filter(ActorRequest request, boolean forOthersToo, Function<Listing, T> work) {
    long start = meters.start();
    ResolvedActor actor = savedActor(request);
    if (actor.rightsSoFar().actorKeys().saved().isEmpty()) {
      // No statement of the library's own may come first, and Hibernate's would name no migration.
      jdbc.confirmSchema();
    }
    Listing listing = new Listing(this, actor, forOthersToo);
    String outcome = "failed";
    try {
      T result = work.apply(listing);
      outcome = "filtered";
      return result;
    } finally {
      for (Listing.Asked asked : listing.asked()) {
        meters.stop(
            start,
            "lists",
            model.permittable(asked.type()).hierarchy().entityType(),
            model.declares(asked.route()) ? asked.route() : "other",
            outcome);
      }
    }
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
