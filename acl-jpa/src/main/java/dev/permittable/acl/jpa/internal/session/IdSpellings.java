package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The stored spelling of text ids, where the database would find a row by another one. */
public final class IdSpellings {
  private final Jdbc jdbc;
  private final Supplier<Map<Hierarchy, Map<String, String>>> known;

  public IdSpellings(Jdbc jdbc, SessionMemory memory) {
    this.jdbc = jdbc;
    known = memory.untilClear(HashMap::new);
  }

  public String of(Hierarchy hierarchy, String id) {
    if (!mayDiffer(hierarchy)) {
      return id;
    }
    return known(hierarchy)
        .computeIfAbsent(
            id,
            asked ->
                hierarchy.rows().stored(jdbc, List.of(asked), "").stream()
                    .findFirst()
                    .orElse(asked));
  }

  /** Confirms many ids in one statement. */
  public void confirm(Hierarchy hierarchy, Collection<String> ids) {
    if (mayDiffer(hierarchy)) {
      Map<String, String> spellings = known(hierarchy);
      hierarchy
          .rows()
          .stored(jdbc, ids.stream().filter(id -> !spellings.containsKey(id)).toList(), "")
          .forEach(id -> spellings.put(id, id));
    }
  }

  private boolean mayDiffer(Hierarchy hierarchy) {
    return hierarchy.ids().hasText() && hierarchy.rows().isLenient(jdbc);
  }

  private Map<String, String> known(Hierarchy hierarchy) {
    return known.get().computeIfAbsent(hierarchy, key -> new HashMap<>());
  }
}
