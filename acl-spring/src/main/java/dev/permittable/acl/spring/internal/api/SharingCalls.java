package dev.permittable.acl.spring.internal.api;

import dev.permittable.acl.SharingRefusedException.Reason;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.form.internal.EndText;
import dev.permittable.acl.form.internal.Typed;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.AccessList;
import dev.permittable.acl.jpa.AccessList.Holding;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.CurrentActor;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the API does for the current actor, inside a transaction. */
public record SharingCalls(Acl acl, CurrentActor currentActor, Receivers receivers, EndText times) {
  private static final List<String> RIGHTS = List.of(PermissionForm.MANAGE, "acl#share");

  Object visible(String type, String id) {
    return visible(currentActor.get(), acl.findAll(type, List.of(id)).values()).stream()
        .findAny()
        .orElseThrow(ApiProblem::notFound);
  }

  /**
   * Those that the actor may read; where no route for that is declared, those on which they may do
   * anything.
   */
  private Set<Object> visible(Actor actor, Collection<Object> entities) {
    Set<Object> visible = Collections.newSetFromMap(new IdentityHashMap<>());
    entities.stream()
        .collect(
            Collectors.groupingBy(
                entity ->
                    acl.catalog()
                        .readRoute(entity.getClass())
                        .map(Set::of)
                        .orElseGet(() -> acl.catalog().reachableRoutes(entity.getClass()))))
        .forEach(
            (routes, some) ->
                visible.addAll(routes.isEmpty() ? List.of() : actor.filterAny(routes, some)));
    return visible;
  }

  /** An id that is missing or hidden has no routes. */
  Map<String, ?> routes(String type, List<String> ids, List<String> routes) {
    routes.forEach(route -> declared(route, acl.catalog().routes(), RIGHTS));
    Actor actor = currentActor.get();
    Map<String, Object> found = acl.findAll(type, ids);
    Set<Object> visible = visible(actor, found.values());
    Map<String, List<String>> held = new LinkedHashMap<>();
    ids.forEach(id -> held.put(id, new ArrayList<>()));
    for (String route : new LinkedHashSet<>(routes)) {
      List<Object> allowed = actor.filter(route, visible);
      held.forEach(
          (id, own) -> {
            if (allowed.stream().anyMatch(entity -> entity == found.get(id))) {
              own.add(route);
            }
          });
    }
    return Map.of(
        "entities",
        held.entrySet().stream()
            .map(one -> new TreeMap<>(Map.of("id", one.getKey(), "routes", one.getValue())))
            .toList());
  }

  Map<String, ?> access(Object entity, int offset, int limit) {
    Actor actor = sharerOf(entity);
    AccessList access = acl.accessTo(entity);
    Map<Subject, List<Holding>> named = access.named(offset, limit + 1);
    List<Map<String, Object>> holders = new ArrayList<>();
    named.entrySet().stream()
        .limit(limit)
        .filter(one -> !one.getValue().isEmpty())
        .forEach(
            one -> {
              Map<String, Object> holder =
                  new TreeMap<>(
                      Map.of(
                          "subject",
                          one.getKey().toString(),
                          "holdings",
                          described(one.getValue())));
              receivers.nameOf(one.getKey(), actor).ifPresent(name -> holder.put("name", name));
              holders.add(holder);
            });
    return Map.of(
        "everyone",
        described(access.everyone()),
        "signedIn",
        described(access.signedIn()),
        "holders",
        holders,
        "more",
        named.size() > limit);
  }

  private static List<Map<String, Object>> described(List<Holding> holdings) {
    return holdings.stream()
        .map(
            held -> {
              Map<String, Object> one =
                  new TreeMap<>(
                      Map.of(
                          "route",
                          held.route(),
                          "source",
                          held.source().name(),
                          "inherited",
                          held.isInherited()));
              Optional.ofNullable(held.expiresAt())
                  .ifPresent(end -> one.put("until", end.toString()));
              return one;
            })
        .toList();
  }

  /** The right comes first, so that nobody without it learns which names exist. */
  void share(Object entity, Map<String, String> body) {
    Actor actor = sharerOf(entity);
    String route =
        declared(
            Typed.trim(body.getOrDefault("route", "")),
            acl.catalog().routes(entity.getClass()),
            List.of());
    String name = body.get("name");
    String subject = body.get("subject");
    if (name != null && subject != null) {
      throw ApiProblem.malformed("Give a name or a subject, not both.");
    }
    Instant end = end(Typed.trim(body.getOrDefault("until", "")));
    Object receiver =
        name != null ? receivers.byName(name) : receivers.bySubject(Objects.toString(subject, ""));
    try {
      actor.share(entity, route, receiver, end);
    } catch (IllegalArgumentException mistake) {
      throw new ApiProblem(422, "IMPOSSIBLE", Objects.toString(mistake.getMessage(), ""));
    }
  }

  void unshare(Object entity, String subject) {
    currentActor.get().unshare(entity, Receivers.parse(subject));
  }

  private Actor sharerOf(Object entity) {
    Actor actor = currentActor.get();
    if (actor.filterAny(RIGHTS, List.of(entity)).isEmpty() && !actor.can(PermissionForm.MANAGE)) {
      throw ApiProblem.refused(Reason.NO_RIGHT);
    }
    return actor;
  }

  private String declared(String asked, Set<String> routes, List<String> others) {
    String route = acl.catalog().resolve(asked);
    if (!routes.contains(route) && !others.contains(route)) {
      throw new ApiProblem(
          422,
          "UNKNOWN_ROUTE",
          "The route " + Names.quote(asked) + " is unknown here. Check its spelling.");
    }
    return route;
  }

  private @Nullable Instant end(String typed) {
    if (typed.isEmpty()) {
      return null;
    }
    Instant end =
        times
            .parse(typed)
            .orElseThrow(
                () ->
                    new ApiProblem(
                        422,
                        "BAD_END",
                        "Give the end as a date with a time, such as 2030-01-04T17:00Z. Without an offset it is in "
                            + times.zone()
                            + "."));
    if (times.hasPassed(end)) {
      throw new ApiProblem(
          422, "BAD_END", times.text(end) + " has passed. Give an end that is to come, or none.");
    }
    return end;
  }
}
