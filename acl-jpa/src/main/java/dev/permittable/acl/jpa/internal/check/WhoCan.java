package dev.permittable.acl.jpa.internal.check;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.actor.ActorResolver;
import dev.permittable.acl.jpa.internal.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.entity.Ancestors;
import dev.permittable.acl.jpa.internal.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.pending.PendingRows;
import dev.permittable.acl.jpa.internal.rights.RightsReader;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds who may follow a route on an entity. It decides for the subjects that could be allowed, or
 * where that could be anyone, for one batch after another until the page is full.
 */
public record WhoCan(
    PendingRows pending,
    EntityResolver entities,
    Ancestors ancestors,
    SubjectPages pages,
    SubjectLookups lookups,
    RuleInputs rules,
    ActorResolver actors,
    RightsReader reader,
    EntityDecisions decisions) {
  /** What is asked, and which part of the answer. */
  public record Search(String route, Object entity, Clock clock, int offset, int limit) {}

  public List<Subject> ofClass(Search search, EntityClass type) {
    List<ResolvedEntity> chain = chain(search);
    boolean readsActors = readsActors(chain, search.route());
    Facts anonymous = rules.of(actors.resolve(ActorRequest.of(null, search.clock())));
    List<String> possible =
        chain.isEmpty()
            ? List.of()
            : new PossibleSubjects(search, lookups, rules.attributes(), anonymous)
                .idsOf(type.hierarchy(), chain);
    return page(
        search,
        chain,
        after ->
            possible != null && possible.isEmpty()
                ? List.of()
                : pages.ofClass(type, after, possible, readsActors));
  }

  /** For roles and outside identities, of which only those named somewhere are known. */
  public List<Subject> ofType(Search search, String type) {
    List<ResolvedEntity> chain = chain(search);
    return page(
        search,
        chain,
        after ->
            pages.ofType(
                Names.type(type),
                after,
                ancestors.refs(new LinkedHashSet<>(chain)),
                chain.stream().flatMap(at -> at.type().spec().maskSubjects())));
  }

  /** The entity and those of its ancestors that could have an opinion. */
  private List<ResolvedEntity> chain(Search search) {
    pending.autoFlush();
    List<ResolvedEntity> chain = new ArrayList<>();
    ResolvedEntity entity = entities.own(search.entity());
    // Lets one statement probe the entity and the ancestors at hand.
    ancestors.withAncestors(List.of(entity)).forEach(entities::expect);
    for (ResolvedEntity at = entity;
        at != null && entities.isPresent(at);
        at = at.type().parentFor(search.route()) == null ? null : ancestors.parent(at)) {
      ancestors.checkTree(at);
      chain.add(at);
    }
    return chain;
  }

  private List<Subject> page(
      Search search, List<ResolvedEntity> chain, Function<@Nullable String, List<Object>> next) {
    Jdbc.page(search.offset(), search.limit());
    List<Subject> allowed = new ArrayList<>();
    long toSkip = search.offset();
    String after = null;
    while (!chain.isEmpty() && allowed.size() < search.limit()) {
      List<ResolvedActor> batch =
          actors.resolveAll(
              next.apply(after).stream()
                  .map(subject -> ActorRequest.of(subject, search.clock()))
                  .toList());
      if (batch.isEmpty()) {
        break;
      }
      reader.readAll(
          batch.stream().map(ResolvedActor::rightsSoFar).toList(),
          ancestors.refs(ancestors.withAncestors(chain)));
      for (ResolvedActor actor : batch) {
        Subject subject = Objects.requireNonNull(actor.subject());
        after = subject.id();
        if (allowed.size() < search.limit()
            && decisions.decide(actor, search.route(), chain.get(0)).allowed()
            && toSkip-- <= 0) {
          allowed.add(subject);
        }
      }
      if (batch.size() < SubjectPages.BATCH) {
        break;
      }
    }
    return allowed;
  }

  private static boolean readsActors(List<ResolvedEntity> chain, String route) {
    return chain.stream()
        .flatMap(at -> Stream.ofNullable(at.type().spec().routes().get(route)))
        .flatMap(RouteSpec::rules)
        .flatMap(Condition::flattened)
        .anyMatch(
            rule ->
                rule instanceof Condition.Custom
                    || Certainty.actorPaths(rule).findAny().isPresent());
  }
}
