package dev.permittable.acl.internal.decision;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.UnitPolicy;
import dev.permittable.acl.internal.time.Ends;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The entries and ending memberships that a test states in place of stored ones, and the classes
 * that stand for a persistence unit.
 *
 * @param entries in the order of their writing
 * @param roles the end of each membership
 * @param unit the classes whose levels count
 */
public record StatedRights(
    List<Stated> entries, Map<String, Instant> roles, Set<Class<?>> unit, UnitPolicy policy) {
  public static final StatedRights NONE =
      new StatedRights(List.of(), Map.of(), Set.of(), UnitPolicy.NONE);

  record Stated(
      EntityRef entity, String route, String subjectKey, Access value, @Nullable Instant end) {}

  StatedRights with(Stated entry) {
    return new StatedRights(
        Stream.concat(entries.stream(), Stream.of(entry)).toList(), roles, unit, policy);
  }

  public StatedRights withRole(String role, Instant end) {
    Map<String, Instant> all = new HashMap<>(roles);
    all.put(role, Ends.checked(end));
    return new StatedRights(entries, Map.copyOf(all), unit, policy);
  }

  public StatedRights withoutRoles() {
    return new StatedRights(entries, Map.of(), unit, policy);
  }

  StatedRights withClasses(Collection<Class<?>> more) {
    Set<Class<?>> all = new LinkedHashSet<>(unit);
    all.addAll(more);
    return new StatedRights(entries, roles, all, policy);
  }

  public StatedRights with(UnitPolicy other) {
    return new StatedRights(entries, roles, unit, other);
  }

  Stream<String> roles(Clock clock) {
    return roles.keySet().stream().filter(role -> Ends.lasts(roles.get(role), clock));
  }

  /** The values that count at the clock's time, by subject key. */
  Map<String, Access> on(EntityRef entity, String route, Clock clock) {
    Map<String, Access> values = new HashMap<>();
    for (Stated entry : entries) {
      if (entry.entity().equals(entity) && entry.route().equals(route)) {
        values.compute(
            entry.subjectKey(),
            (key, old) -> Ends.lasts(entry.end(), clock) ? entry.value() : null);
      }
    }
    return values;
  }
}
