package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ActorResolver;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.decide.actor.RightsReader;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.session.entity.Ancestors;
import dev.permittable.acl.jpa.internal.session.entity.AttributeReader;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.session.pending.PendingRows;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
  /**
   * What is asked, and which part of the answer.
   *
   * @param open those of the routes for which only the subjects that something names are wanted
   */
  public record Search(
      List<String> routes,
      Set<String> open,
      Object entity,
      ActorRequest anyone,
      int offset,
      int limit) {
    public Search(String route, Object entity, ActorRequest anyone, int offset, int limit) {
      this(List.of(route), Set.of(), entity, anyone, offset, limit);
    }
  }

  /** What to tell of a subject, given the entity and its ancestors; null to leave it out. */
  interface Answer<T> {
    @Nullable T of(ResolvedActor actor, List<ResolvedEntity> chain);
  }

  public List<Subject> ofClass(Search search, EntityClass type) {
    return ofClass(search, type, allowed(search));
  }

  public List<Subject> ofType(Search search, String type) {
    return find(search, type, allowed(search));
  }

  private Answer<Subject> allowed(Search search) {
    return (actor, chain) ->
        decisions.decide(actor, search.routes().get(0), chain.get(0)).allowed()
            ? actor.subject()
            : null;
  }

  /** Of roles and outside identities, only those named somewhere are known. */
  <T> List<T> find(Search search, String type, Answer<T> answer) {
    Hierarchy hierarchy = pages.model().subjectTypes().get(type);
    if (hierarchy != null) {
      return ofClass(search, hierarchy.subjectClass(), answer);
    }
    List<ResolvedEntity> chain = chain(search.entity(), search.routes());
    return page(
        search,
        chain,
        answer,
        after ->
            pages.ofType(
                Names.type(type),
                after,
                ancestors.refs(new LinkedHashSet<>(chain)),
                chain.stream().flatMap(at -> at.type().spec().maskSubjects())));
  }

  private <T> List<T> ofClass(Search search, EntityClass type, Answer<T> answer) {
    List<ResolvedEntity> chain = chain(search.entity(), search.routes());
    boolean readsActors = search.routes().stream().anyMatch(route -> readsActors(chain, route));
    Facts anonymous = rules.of(actors.resolve(search.anyone()));
    List<String> possible =
        chain.isEmpty()
            ? List.of()
            : new PossibleSubjects(search, this, anonymous).idsOf(type.hierarchy(), chain);
    return page(
        search,
        chain,
        answer,
        after ->
            possible != null && possible.isEmpty()
                ? List.of()
                : pages.ofClass(type, after, possible, readsActors));
  }

  /** The entity and those of its ancestors that could have an opinion. */
  List<ResolvedEntity> chain(Object given, List<String> routes) {
    pending.autoFlush();
    List<ResolvedEntity> chain = new ArrayList<>();
    ResolvedEntity entity = entities.own(given);
    // Lets one statement probe the entity and the ancestors at hand.
    ancestors.withAncestors(List.of(entity)).forEach(entities::expect);
    for (ResolvedEntity at = entity;
        at != null && entities.isPresent(at);
        at = parent(at, routes)) {
      ancestors.checkTree(at);
      chain.add(at);
    }
    return chain;
  }

  private @Nullable ResolvedEntity parent(ResolvedEntity entity, List<String> routes) {
    return routes.stream().allMatch(route -> entity.type().parentFor(route) == null)
        ? null
        : ancestors.parent(entity);
  }

  private <T> List<T> page(
      Search search,
      List<ResolvedEntity> chain,
      Answer<T> answer,
      Function<@Nullable String, List<Object>> next) {
    Jdbc.page(search.offset(), search.limit());
    List<T> found = new ArrayList<>();
    long toSkip = search.offset();
    String after = null;
    List<ResolvedEntity> judged = new ArrayList<>();
    search.routes().forEach(route -> gather(chain, route, judged));
    while (!chain.isEmpty() && found.size() < search.limit()) {
      List<ResolvedActor> batch =
          actors.resolveAll(
              next.apply(after).stream().map(subject -> search.anyone().as(subject)).toList());
      if (batch.isEmpty()) {
        break;
      }
      reader.readAll(
          batch.stream().map(ResolvedActor::rightsSoFar).toList(),
          ancestors.refs(ancestors.withAncestors(judged)));
      for (ResolvedActor actor : batch) {
        after = Objects.requireNonNull(actor.subject()).id();
        T told = found.size() < search.limit() ? answer.of(actor, chain) : null;
        if (told != null && toSkip-- <= 0) {
          found.add(told);
        }
      }
      if (batch.size() < SubjectPages.BATCH) {
        break;
      }
    }
    return found;
  }

  /** Adds a chain, and those on which its rules ask for further decisions. */
  private void gather(List<ResolvedEntity> chain, String route, List<ResolvedEntity> into) {
    into.addAll(chain);
    chain.forEach(
        at ->
            Stream.ofNullable(at.type().spec().routes().get(route))
                .flatMap(RouteSpec::rules)
                .forEach(rule -> gather(rule, at.instance(), into)));
  }

  private void gather(Condition rule, Object entity, List<ResolvedEntity> into) {
    if (rule instanceof Condition.Allowed other) {
      String route = pages.model().resolve(other.route());
      gather(chain(entity, List.of(route)), route, into);
    } else if (rule.asksDecision()) {
      (rule instanceof Condition.Via via ? associated(entity, via) : Stream.of(entity))
          .forEach(at -> rule.parts().forEach(part -> gather(part, at, into)));
    }
  }

  Stream<Object> associated(Object entity, Condition.Via via) {
    AttributeReader attributes = rules.attributes();
    return attributes.values(entity, via.path()).stream()
        .flatMap(value -> Stream.ofNullable(attributes.loaded(value)));
  }

  private static boolean readsActors(List<ResolvedEntity> chain, String route) {
    return chain.stream()
        .flatMap(at -> Stream.ofNullable(at.type().spec().routes().get(route)))
        .flatMap(RouteSpec::rules)
        .flatMap(Condition::flattened)
        .anyMatch(
            rule -> Certainty.isOpaque(rule) || Certainty.actorPaths(rule).findAny().isPresent());
  }
}
