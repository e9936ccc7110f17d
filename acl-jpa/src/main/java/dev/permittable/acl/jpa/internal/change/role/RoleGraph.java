package dev.permittable.acl.jpa.internal.change.role;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The inclusions between roles, changed in memory and then stored with all they imply. */
final class RoleGraph {
  private final RoleTables tables;
  private final Set<List<Object>> stored = new HashSet<>();
  private final Map<String, Set<String>> direct = new TreeMap<>();

  /** Reads the graph; the caller holds the lock. */
  RoleGraph(RoleTables tables) {
    this.tables = tables;
    record Edge(String role, String included, boolean direct) {}
    for (Edge edge :
        tables.select(
            AclTable.INCLUDE,
            "role_name, included_name, direct",
            Sql.TRUE,
            Sql.of(""),
            row -> new Edge(row.getString(1), row.getString(2), row.getBoolean(3)))) {
      stored.add(List.of(tables.tenant, edge.role(), edge.included(), edge.direct()));
      Set<String> included = includedIn(edge.role());
      if (edge.direct()) {
        included.add(edge.included());
      }
    }
  }

  Set<String> roles() {
    return direct.keySet();
  }

  /** The roles that this one includes directly, to read or change. An unknown role is added. */
  Set<String> includedIn(String role) {
    return direct.computeIfAbsent(role, key -> new TreeSet<>());
  }

  void remove(String role) {
    direct.remove(role);
    direct.values().forEach(included -> included.remove(role));
  }

  /** Refuses a cycle; otherwise gives the rows that the graph is stored as. */
  Set<List<Object>> rows() {
    Set<List<Object>> rows = new LinkedHashSet<>();
    direct.forEach(
        (role, included) -> {
          rows.add(List.of(tables.tenant, role, role, false));
          reachedFrom(role)
              .forEach(
                  other -> rows.add(List.of(tables.tenant, role, other, included.contains(other))));
        });
    return rows;
  }

  /** Stores the graph; the cause is for the history of the inclusions that go. */
  void save(Change.Kind cause) {
    Set<List<Object>> rows = rows();
    tables.writer.delete(
        AclTable.INCLUDE, stored.stream().filter(row -> !rows.contains(row)).toList(), cause);
    tables.writer.upsert(
        AclTable.INCLUDE,
        rows.stream().filter(row -> !stored.contains(row)).toList(),
        List.of("direct"));
  }

  private Set<String> reachedFrom(String role) {
    Map<String, String> cameFrom = new LinkedHashMap<>();
    Deque<String> open = new ArrayDeque<>(List.of(role));
    while (!open.isEmpty()) {
      String at = open.remove();
      for (String next : direct.getOrDefault(at, Set.of())) {
        if (next.equals(role)) {
          throw cycle(role, at, cameFrom);
        }
        if (cameFrom.putIfAbsent(next, at) == null) {
          open.add(next);
        }
      }
    }
    return cameFrom.keySet();
  }

  private static IllegalArgumentException cycle(
      String role, String last, Map<String, String> cameFrom) {
    Deque<String> path = new ArrayDeque<>(List.of(Names.quote(role)));
    for (String at = last; at != null; at = cameFrom.get(at)) {
      path.addFirst(Names.quote(at));
    }
    return new IllegalArgumentException(
        "Roles would form a cycle: "
            + String.join(" includes ", path)
            + "; drop one of these inclusions");
  }
}
