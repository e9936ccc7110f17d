package dev.permittable.acl.jpa.internal.check;

import dev.permittable.acl.jpa.internal.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.entity.ResolvedEntity;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds when an actor's access ends, by deciding again as of each end that concerns it. */
public record AccessEnds(EntityDecisions decisions) {
  /** The first instant at which each of these allowed routes is denied, for those that have one. */
  Map<String, Instant> of(ResolvedActor actor, List<String> allowed, ResolvedEntity entity) {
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
