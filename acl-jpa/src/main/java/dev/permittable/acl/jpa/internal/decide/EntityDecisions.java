package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.decision.Grant;
import dev.permittable.acl.internal.decision.Stance;
import dev.permittable.acl.internal.decision.Verdict;
import dev.permittable.acl.internal.decision.World;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ActorResolver;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRights;
import dev.permittable.acl.jpa.internal.decide.actor.EntityEntries;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.decide.actor.RightsCache;
import dev.permittable.acl.jpa.internal.session.StandIn;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.entity.Ancestors;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.session.pending.Drafts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides routes on loaded entities, by showing the {@link Decider} what the session has read. */
public record EntityDecisions(
    EntityResolver entities,
    Ancestors ancestors,
    RightsCache rights,
    Drafts drafts,
    SubjectResolver subjects,
    RuleInputs rules,
    ActorResolver actors) {

  public Verdict decide(ResolvedActor actor, String route, ResolvedEntity entity) {
    return decide(actor, route, entity, false);
  }

  /**
   * The same, with a choice of what speaks for the entity itself.
   *
   * @param byMask whether its mask does, whatever its draft or its entries say
   */
  public Verdict decide(ResolvedActor actor, String route, ResolvedEntity entity, boolean byMask) {
    return decide(
        actor, route, entity, byMask ? new Supposed(entity.instance(), Map.of()) : null, false);
  }

  Verdict decide(
      ResolvedActor actor,
      String route,
      ResolvedEntity entity,
      @Nullable Supposed supposed,
      boolean doubt) {
    if (actor.isPresent() && entity.state() == ResolvedEntity.State.STORED) {
      // First, so that the roles, the entries and every probe come in one statement.
      rights.entries(actor.rightsSoFar(), entity);
    }
    if (!actor.isPresent() || !entities.isPresent(entity)) {
      return new Verdict.Question(actor.subject(), route, entities.ref(entity))
          .denied(actor.isPresent() ? Decision.Cause.DELETED : Decision.Cause.ABSENT_ACTOR, null);
    }
    if (entity.hierarchy().isTree()) {
      ancestors.checkTree(entity);
    }
    return Decider.decide(new SessionWorld(actor, supposed), route, entity, doubt);
  }

  /**
   * The actor, for a question about entities whose entries are read along if it needs a statement.
   */
  public ResolvedActor about(ActorRequest request, List<?> given) {
    return actors.resolve(request, unread -> rights.fetch(unread, entities.resolvedAll(given)));
  }

  /**
   * The actor, with the entries that decisions on these entities will need.
   *
   * @param expectsAllow whether a denial would be the exception, as for a write
   */
  public ResolvedActor prepared(ActorRequest request, List<?> given, boolean expectsAllow) {
    Set<ActorRights> served = new HashSet<>();
    Consumer<ActorRights> fetch =
        unread -> {
          if (served.add(unread)) {
            rights.fetch(unread, entities.resolvedAll(given), expectsAllow);
          }
        };
    ResolvedActor actor = actors.resolve(request, fetch);
    fetch.accept(actor.rightsSoFar());
    return actor;
  }

  /** Those of the entities that pass a test, in their order. Their entries are read together. */
  public <T> List<T> filter(
      ResolvedActor actor, List<T> given, java.util.function.Predicate<ResolvedEntity> test) {
    List<ResolvedEntity> resolved = entities.resolvedAll(given);
    rights.fetch(actor.rightsSoFar(), resolved);
    List<T> kept = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      if (test.test(resolved.get(i))) {
        kept.add(given.get(i));
      }
    }
    return kept;
  }

  private final class SessionWorld implements World<ResolvedEntity> {
    private final ResolvedActor actor;
    private final @Nullable Supposed supposed;

    SessionWorld(ResolvedActor actor, @Nullable Supposed supposed) {
      this.supposed = supposed;
      this.actor = actor;
    }

    @Override
    public @Nullable Subject subject() {
      return actor.subject();
    }

    @Override
    public Facts facts() {
      return rules.of(actor, supposed);
    }

    @Override
    public EntitySpec spec(ResolvedEntity entity) {
      return entity.type().spec();
    }

    @Override
    public EntityRef ref(ResolvedEntity entity) {
      return entities.ref(entity);
    }

    @Override
    public Object instance(ResolvedEntity entity) {
      return entity.instance();
    }

    @Override
    public @Nullable ResolvedEntity parent(ResolvedEntity entity, String route) {
      ResolvedEntity parent =
          entity.type().parentFor(route) == null ? null : ancestors.parent(entity);
      if (parent != null
          && parent.hierarchy() != entity.hierarchy()
          && parent.hierarchy().isTree()) {
        ancestors.checkTree(parent);
      }
      return parent;
    }

    @Override
    public Stance stance(ResolvedEntity entity, RouteSpec route) {
      if (supposed != null && entity.instance() == supposed.instance()) {
        return actor.rights().stance(route, supposed.entries());
      } else if (entity.mayHaveEntries()) {
        EntityEntries stored = rights.entries(actor.rightsSoFar(), entity);
        return stored.stance(
            route, entity.type().asksForRoles() ? actor.rights() : actor.rightsSoFar());
      }
      StandIn standIn = subjects.access().standIn(entity.instance());
      Object drafted = standIn == null ? entity.instance() : standIn.original();
      return actor.rights().stance(route, drafts.values(drafted, subjects::keyOf));
    }

    @Override
    public @Nullable Grant grant(String route) {
      return actor.rights().grant(route);
    }
  }
}
