package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.jpa.internal.model.Hierarchy;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The stored spelling of text ids, where the database would find a row by another one. */
public final class Spellings {
  private final Work work;
  private final Map<Hierarchy, Map<String, String>> known = new HashMap<>();

  Spellings(Work work) {
    this.work = work;
  }

  public String of(Hierarchy hierarchy, String id) {
    if (!mayDiffer(hierarchy)) {
      return id;
    }
    return known(hierarchy)
        .computeIfAbsent(
            id,
            asked ->
                hierarchy.rows().stored(work.jdbc(), List.of(asked), "").stream()
                    .findFirst()
                    .orElse(asked));
  }

  /** Confirms many ids in one statement. */
  public void confirm(Hierarchy hierarchy, Collection<String> ids) {
    if (mayDiffer(hierarchy)) {
      Map<String, String> spellings = known(hierarchy);
      hierarchy
          .rows()
          .stored(work.jdbc(), ids.stream().filter(id -> !spellings.containsKey(id)).toList(), "")
          .forEach(id -> spellings.put(id, id));
    }
  }

  void forget() {
    known.clear();
  }

  private boolean mayDiffer(Hierarchy hierarchy) {
    return hierarchy.ids().hasText() && hierarchy.rows().isLenient(work.jdbc());
  }

  private Map<String, String> known(Hierarchy hierarchy) {
    return known.computeIfAbsent(hierarchy, key -> new HashMap<>());
  }
}
