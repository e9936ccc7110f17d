package dev.permittable.acl.jpa.internal.decide.actor;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.decision.Stance;
import dev.permittable.acl.internal.mask.RouteSpec;
import java.util.HashMap;
import java.util.Map;

/** The stored entries of one entity that concern one actor. */
public final class EntityEntries {
  private final Map<String, Map<String, Access>> byRoute = new HashMap<>();
  private final Map<String, Stance> stances = new HashMap<>();

  void put(String route, String subjectKey, Access value) {
    byRoute.computeIfAbsent(route, key -> new HashMap<>()).put(subjectKey, value);
  }

  Map<String, Access> on(String route) {
    return byRoute.getOrDefault(route, Map.of());
  }

  public Stance stance(RouteSpec route, ActorRights rights) {
    Stance stance = stances.get(route.route());
    if (stance == null) {
      stance = rights.stance(route, byRoute);
      stances.put(route.route(), stance);
    }
    return stance;
  }
}
