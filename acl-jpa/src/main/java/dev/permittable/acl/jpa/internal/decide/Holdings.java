package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Access;
import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.decision.Verdict;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.jpa.AccessList;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ActorResolver;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out an {@link AccessList} from the decisions on every route that an entity can have. */
public record Holdings(
    Model model,
    WhoCan whoCan,
    EntityResolver entities,
    EntryStore entries,
    ActorResolver actors,
    EntityDecisions decisions) {
  /** Someone who is signed in, and whom nothing names. */
  private static final Subject STRANGER = Subject.of("acl.anyone", "anyone");

  /** What everyone may do, or what anyone who is signed in may do besides. */
  public List<AccessList.Holding> common(Object entity, ActorRequest anyone, boolean signedIn) {
    List<String> routes = routes(entity);
    List<ResolvedEntity> chain = whoCan.chain(entity, routes);
    ResolvedActor anonymous = actor(null, anyone);
    Set<String> told = signedIn ? allowedRoutes(anonymous, routes, chain) : Set.of();
    return highest(
        of(signedIn ? actor(STRANGER, anyone) : anonymous, routes, chain).stream()
            .filter(one -> !told.contains(one.route()))
            .map(
                one ->
                    new Held(
                        one.decision(),
                        one.expiresAt(),
                        // What an anonymous role gives, those who sign in may lack.
                        one.decision().subject() != null || hasExceptions(one.decision(), chain),
                        one.withheld()))
            .toList());
  }

  public Map<Subject, List<AccessList.Holding>> holders(
      Object entity, ActorRequest anyone, String type, int offset, int limit) {
    List<String> routes = routes(entity);
    Set<String> open = allowedRoutes(actor(STRANGER, anyone), routes, whoCan.chain(entity, routes));
    Map<Subject, List<AccessList.Holding>> page = new LinkedHashMap<>();
    whoCan
        .find(
            new WhoCan.Search(routes, open, entity, anyone, offset, limit),
            type,
            (actor, chain) -> {
              List<Held> own = beyond(open, actor, routes, chain);
              return own.isEmpty()
                  ? null
                  : Map.entry(Objects.requireNonNull(actor.subject()), highest(own));
            })
        .forEach(holder -> page.put(holder.getKey(), holder.getValue()));
    return Collections.unmodifiableMap(page);
  }

  /** Those whom the entity or an ancestor names, in the order of their keys. */
  public Map<Subject, List<AccessList.Holding>> named(
      Object entity, ActorRequest anyone, int offset, int limit) {
    Jdbc.page(offset, limit);
    List<String> routes = routes(entity);
    List<ResolvedEntity> chain = whoCan.chain(entity, routes);
    Sql enough = Jdbc.page(0, (int) Math.min(Integer.MAX_VALUE, (long) offset + limit));
    Set<String> keys = new TreeSet<>();
    for (ResolvedEntity at : chain) {
      if (at.mayHaveEntries()) {
        keys.addAll(
            entries.subjects(
                entities.ref(at), Set.copyOf(routes), Set.of(SubjectKeys.EVERYONE), enough));
      }
      at.type().spec().maskSubjects().forEach(keys::add);
      at.type().spec().routes().values().stream()
          .flatMap(route -> route.allowing().stream())
          .flatMap(Holdings::owners)
          .distinct()
          .flatMap(path -> whoCan.rules().attributes().values(at.instance(), path).stream())
          .forEach(owner -> keys.add(whoCan.lookups().keyOf(owner)));
    }
    keys.remove(SubjectKeys.EVERYONE);
    List<ResolvedActor> named =
        actors.resolveAll(
            keys.stream().skip(offset).limit(limit).map(Subject::parse).map(anyone::as).toList());
    whoCan
        .reader()
        .readAll(
            named.stream().map(ResolvedActor::rightsSoFar).toList(),
            whoCan.ancestors().refs(new LinkedHashSet<>(chain)));
    Set<String> open = allowedRoutes(actor(STRANGER, anyone), routes, chain);
    Map<Subject, List<AccessList.Holding>> page = new LinkedHashMap<>();
    named.forEach(
        actor ->
            page.put(
                Objects.requireNonNull(actor.subject()),
                highest(beyond(open, actor, routes, chain))));
    return Collections.unmodifiableMap(page);
  }

  /** The attributes that a rule compares with the actor, on the entity itself. */
  private static Stream<List<String>> owners(Condition rule) {
    if (rule instanceof Condition.ActorIs owner) {
      return Stream.of(owner.path());
    }
    return rule instanceof Condition.Via || rule instanceof Condition.Not
        ? Stream.of()
        : rule.parts().stream().flatMap(Holdings::owners);
  }

  /** What an actor holds in person, or beyond the routes that are open to anyone. */
  private List<Held> beyond(
      Set<String> open, ResolvedActor actor, List<String> routes, List<ResolvedEntity> chain) {
    return of(actor, routes, chain).stream()
        .filter(one -> one.isPersonal() || !open.contains(one.route()))
        .toList();
  }

  private List<String> routes(Object entity) {
    return List.copyOf(entities.own(entity).hierarchy().reachableRoutes());
  }

  private ResolvedActor actor(@Nullable Subject subject, ActorRequest anyone) {
    return actors.resolve(anyone.as(subject));
  }

  private Stream<Verdict> allowed(ResolvedActor actor, List<String> routes, ResolvedEntity entity) {
    return routes.stream()
        .map(route -> decisions.decide(actor, route, entity))
        .filter(Verdict::allowed);
  }

  private Set<String> allowedRoutes(
      ResolvedActor actor, List<String> routes, List<ResolvedEntity> chain) {
    return chain.isEmpty()
        ? Set.of()
        : allowed(actor, routes, chain.get(0)).map(Verdict::route).collect(Collectors.toSet());
  }

  private List<Held> of(ResolvedActor actor, List<String> routes, List<ResolvedEntity> chain) {
    if (chain.isEmpty()) {
      return List.of();
    }
    List<Verdict> allowed = allowed(actor, routes, chain.get(0)).toList();
    List<String> held = allowed.stream().map(Verdict::route).toList();
    Map<String, Instant> until = endsOf(actor, held, chain.get(0));
    return allowed.stream()
        .map(
            verdict ->
                new Held(
                    verdict,
                    until.get(verdict.route()),
                    false,
                    model.levels().implied(verdict.route()).stream()
                        .filter(lower -> !held.contains(lower))
                        .toList()))
        .toList();
  }

  private List<AccessList.Holding> highest(List<Held> held) {
    return held.stream()
        .filter(one -> held.stream().noneMatch(higher -> higher.covers(one, model.levels())))
        .<AccessList.Holding>map(one -> one)
        .toList();
  }

  /** Whether anything on the way to the entity that decided could treat another actor worse. */
  private boolean hasExceptions(Verdict verdict, List<ResolvedEntity> chain) {
    for (ResolvedEntity at : chain) {
      RouteSpec spec = at.type().spec().routes().get(verdict.route());
      boolean last = entities.ref(at).equals(verdict.decidedOn());
      if (spec != null) {
        Stream<Condition> rules =
            last && verdict.cause() == Decision.Cause.ALLOWING_RULE
                ? spec.rules()
                : spec.required().stream();
        if (rules.anyMatch(Holdings::canTellApart) || deniesSomeone(at, spec)) {
          return true;
        }
      }
      if (last) {
        break;
      }
    }
    return false;
  }

  /**
   * Being someone can only help with a rule, unless it is negated or looks at the actor's entity.
   */
  private static boolean canTellApart(Condition rule) {
    return rule.flattened()
        .anyMatch(
            part ->
                Certainty.isOpaque(part)
                    || Certainty.actorPaths(part).findAny().isPresent()
                    || (part instanceof Condition.Not
                        && part.flattened().anyMatch(Certainty::needsActor)));
  }

  private boolean deniesSomeone(ResolvedEntity entity, RouteSpec spec) {
    return spec.mask().entrySet().stream()
            .anyMatch(
                entry ->
                    entry.getValue() == Access.DENY && !entry.getKey().equals(SubjectKeys.EVERYONE))
        || (entity.mayHaveEntries()
            && entries.hasAtLeast(
                1,
                Sql.of(
                    "? and route = ? and access = ? and subject <> ?",
                    EntryStore.of(entities.ref(entity)),
                    spec.route(),
                    EntryStore.code(Access.DENY),
                    SubjectKeys.EVERYONE)));
  }

  /**
   * The first instant at which each of these allowed routes is denied, for those that have one. It
   * decides again as of each end that concerns the actor.
   */
  Map<String, Instant> endsOf(ResolvedActor actor, List<String> allowed, ResolvedEntity entity) {
    Map<String, Instant> ends = new HashMap<>();
    ResolvedActor then = actor;
    while (ends.size() < allowed.size()) {
      Instant next = then.rights().nextEnd();
      if (next == null) {
        break;
      }
      then = actor.asOf(next);
      for (String route : allowed) {
        if (!ends.containsKey(route) && !decisions.decide(then, route, entity).allowed()) {
          ends.put(route, next);
        }
      }
    }
    return ends;
  }
}
