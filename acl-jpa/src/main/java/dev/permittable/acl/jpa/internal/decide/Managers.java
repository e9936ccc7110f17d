package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Access;
import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.decision.Verdict;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.declared.Settings;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.table.Entry;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells who manages an entity, given the latest entries of one that is locked. */
public record Managers(
    Model model,
    Settings settings,
    WhoCan whoCan,
    EntityDecisions decisions,
    ActionDecisions actions) {
  /**
   * Whether an actor holds a route. Where no mask speaks of managing, the application-wide right
   * does.
   *
   * @param entries all of the entity's that concern the actor; null for those that the session has
   *     read
   */
  public boolean holds(
      ResolvedActor actor, String route, ResolvedEntity entity, @Nullable List<Entry> entries) {
    Verdict verdict =
        decisions.decide(
            actor,
            route,
            entity,
            entries == null ? null : Supposed.of(entity, entries.stream()),
            false);
    return verdict.allowed()
        || (route.equals(Model.MANAGE)
            && verdict.cause() == Decision.Cause.UNDECLARED
            && actions.decide(actor, route, false, false).allowed());
  }

  /** The routes of an entity whose entries can bear on who manages it. */
  public static Collection<String> bearing(EntitySpec spec) {
    RouteSpec manage = spec.routes().get(Model.MANAGE);
    if (manage == null) {
      return List.of();
    }
    return manage.rules().anyMatch(Condition::asksDecision)
        ? spec.routes().keySet()
        : manage.routeAndAbove();
  }

  /**
   * Whether a change of its entries leaves an entity without a manager, or without one for good,
   * where it had one. Only someone who can act counts, and not by a grant: a role or group does
   * through its members.
   */
  public boolean abandons(
      ResolvedEntity entity, ActorRequest asking, List<Entry> before, List<Entry> after) {
    Set<String> types = new LinkedHashSet<>(model.subjectTypes().keySet());
    types.addAll(settings.outsideTypes());
    // The search reads a snapshot, which may be older than these entries.
    List<Subject> named =
        before.stream()
            .filter(entry -> entry.value() == Access.ALLOW)
            .flatMap(entry -> Stream.ofNullable(entry.subject()))
            .distinct()
            .toList();
    Stream.concat(named.stream(), Stream.ofNullable(decisions.actors().resolve(asking).subject()))
        .forEach(subject -> types.add(subject.type()));
    types.removeAll(model.groupTypes(false));
    types.remove("role");
    Search search = new Search(this, entity, asking.as(null), types, named);
    return !search.finds(after, true)
        && (search.finds(before, true)
            || (!search.finds(after, false) && search.finds(before, false)));
  }

  private record Search(
      Managers managers,
      ResolvedEntity entity,
      ActorRequest anyone,
      Set<String> types,
      List<Subject> named) {
    boolean finds(List<Entry> entries, boolean forGood) {
      Supposed now = Supposed.of(entity, entries.stream());
      Supposed last =
          Supposed.of(entity, entries.stream().filter(entry -> entry.expiresAt() == null));
      Predicate<ResolvedActor> manages =
          actor -> manages(actor, now) && (!forGood || manages(actor.asOf(Ends.LATEST), last));
      WhoCan.Search first = new WhoCan.Search(Model.MANAGE, entity.instance(), anyone, 0, 1);
      return named.stream()
              .filter(subject -> types.contains(subject.type()))
              .map(subject -> managers.decisions.actors().resolve(anyone.as(subject)))
              .anyMatch(manages)
          || types.stream()
              .anyMatch(
                  type ->
                      !managers
                          .whoCan
                          .find(first, type, (actor, chain) -> manages.test(actor) ? actor : null)
                          .isEmpty());
    }

    private boolean manages(ResolvedActor actor, Supposed entries) {
      Verdict verdict = managers.decisions.decide(actor, Model.MANAGE, entity, entries, false);
      return verdict.allowed() && verdict.cause() != Decision.Cause.GRANT;
    }
  }
}
