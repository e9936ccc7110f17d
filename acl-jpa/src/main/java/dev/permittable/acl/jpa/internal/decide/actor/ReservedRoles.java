package dev.permittable.acl.jpa.internal.decide.actor;

import dev.permittable.acl.internal.mask.UnitPolicy;
import dev.permittable.acl.jpa.internal.table.database.RightsSql;
import dev.permittable.acl.jpa.internal.table.database.RightsSql.ResultRow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps from an actor the roles that are reserved for other types, and what it holds only through
 * those.
 */
record ReservedRoles(RightsReader reader) {
  /** The rows of a check without those roles. It costs a statement only if one is among them. */
  List<ResultRow> without(ActorRights rights, List<ResultRow> rows) {
    UnitPolicy policy = reader.model().policy();
    ActorKeys keys = rights.actorKeys;
    // A role that acts stands for any holder.
    if (policy.reserved().isEmpty() || (keys.own() == null && !keys.anonymous())) {
      return rows;
    }
    Set<String> all = new HashSet<>(keys.supplied());
    rows.stream().filter(row -> row.kind() == RightsSql.ROLE).forEach(row -> all.add(row.name()));
    if (all.stream().noneMatch(role -> policy.bars(role, keys.own()))) {
      return rows;
    }
    Deque<String> waiting = new ArrayDeque<>(keys.supplied());
    Map<String, List<String>> included = new HashMap<>();
    for (ResultRow row : reader.rows(reader.sql().steps(keys.saved(), all))) {
      if (row.number() == 1) {
        included.computeIfAbsent(row.owner(), role -> new ArrayList<>()).add(row.name());
      } else if (rights.counts(row, reader.time())) {
        waiting.add(row.name());
      }
    }
    Set<String> held = new HashSet<>();
    while (!waiting.isEmpty()) {
      String role = waiting.remove();
      if (!policy.bars(role, keys.own()) && held.add(role)) {
        waiting.addAll(included.getOrDefault(role, List.of()));
      }
    }
    rights.keepOnly(held);
    return rows.stream()
        .filter(row -> row.kind() != RightsSql.ROLE || held.contains(row.name()))
        .toList();
  }
}
