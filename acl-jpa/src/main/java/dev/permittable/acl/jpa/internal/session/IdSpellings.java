package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The stored spelling of text ids, where the database would find a row by another one. */
public final class IdSpellings {
  private static final Pattern MARKS_AND_PADDING = Pattern.compile("\\p{M}| +(?=,|$)");

  private final Jdbc jdbc;
  private final Supplier<Map<EntityRows, Map<String, String>>> known;

  public IdSpellings(Jdbc jdbc, SessionMemory memory) {
    this.jdbc = jdbc;
    known = memory.untilClear(HashMap::new);
  }

  /** The spelling of the row that the database finds by this id; the id itself if it finds none. */
  public String of(EntityRows rows, String id) {
    if (!mayDiffer(rows)) {
      return id;
    }
    String asked = asStored(rows, id);
    String stored = known(rows).get(asked);
    if (stored == null) {
      // A view, or a table with no primary key, can hold several spellings.
      Set<String> found = rows.stored(jdbc, List.of(asked), "").keySet();
      stored = found.contains(asked) ? asked : found.stream().findFirst().orElse(asked);
      known(rows).put(asked, stored);
    }
    return stored;
  }

  /** The spelling that a row gets when it is inserted with this id. */
  public String asStored(EntityRows rows, String id) {
    return rows.ids().hasText() ? rows.columns(jdbc).spelt(id) : id;
  }

  /** The session's instance of a row, which may hold its id with or without a column's padding. */
  public @Nullable Object managed(SessionAccess access, Hierarchy hierarchy, String id) {
    EntityRows rows = hierarchy.rows();
    if (!arePadded(rows)) {
      return access.managed(hierarchy, id);
    }
    String stored = asStored(rows, id);
    return access.managedEntities().stream()
        .filter(hierarchy.rootClass()::isInstance)
        .filter(
            entity ->
                stored.equals(asStored(rows, Objects.toString(access.idOf(hierarchy, entity)))))
        .findFirst()
        .orElse(null);
  }

  /** Whether an id, such as a foreign key's, leads to the row with this stored spelling. */
  public boolean leadsTo(EntityRows rows, String id, String stored) {
    return id.equals(stored)
        || (rows.ids().hasText()
            && folded(id).equals(folded(stored))
            && of(rows, id).equals(stored));
  }

  /** Ids that differ even so are not worth a statement. */
  private static String folded(String id) {
    return MARKS_AND_PADDING
        .matcher(Normalizer.normalize(id, Normalizer.Form.NFKD))
        .replaceAll("")
        .toUpperCase(Locale.ROOT);
  }

  /** Whether the database could be asked for the id without refusing its text. */
  public boolean canBeStored(EntityRows rows, String id) {
    return rows.columns(jdbc).canHold(id);
  }

  public boolean arePadded(EntityRows rows) {
    return rows.ids().hasText() && rows.columns(jdbc).arePadded();
  }

  /** Confirms many ids in one statement. */
  public void confirm(EntityRows rows, Collection<String> ids) {
    if (mayDiffer(rows)) {
      Map<String, String> spellings = known(rows);
      rows.stored(
              jdbc,
              ids.stream().filter(id -> !spellings.containsKey(asStored(rows, id))).toList(),
              "")
          .keySet()
          .forEach(id -> spellings.put(id, id));
    }
  }

  private boolean mayDiffer(EntityRows rows) {
    return rows.ids().hasText() && rows.columns(jdbc).areLenient();
  }

  private Map<String, String> known(EntityRows rows) {
    return known.get().computeIfAbsent(rows, key -> new HashMap<>());
  }
}
