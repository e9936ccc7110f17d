package dev.permittable.acl.jpa.internal.session.entity;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.RowState;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.RightsSql;
import dev.permittable.acl.jpa.internal.table.database.RightsSql.ResultRow;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of rows, read once until the session writes. A row that will be asked about is noted
 * first, so that its probe can travel with a statement that is sent anyway.
 */
public final class RowProbes {
  /** The rows of one hierarchy that a statement asks about, and those that it has found. */
  private record Probe(EntityRows rows, List<String> ids, Map<String, RowState> found) {}

  private final Jdbc jdbc;
  private final Supplier<Map<EntityRows, Map<String, RowState>>> known;
  private final Supplier<Map<EntityRows, Set<String>>> expected;

  public RowProbes(Jdbc jdbc, SessionMemory memory) {
    this.jdbc = jdbc;
    known = memory.untilWrite(HashMap::new);
    expected = memory.untilWrite(LinkedHashMap::new);
  }

  /** The state if it has been read; otherwise null, and the row is noted for the next probe. */
  public @Nullable RowState expect(EntityRows rows, String id) {
    Map<String, RowState> states = known.get().get(rows);
    RowState state = states == null ? null : states.get(id);
    if (state == null) {
      expected.get().computeIfAbsent(rows, key -> new LinkedHashSet<>()).add(id);
    }
    return state;
  }

  /** The state of the row with just this spelling of its id. */
  public RowState state(EntityRows rows, String id) {
    RowState state = expect(rows, id);
    while (state == null) {
      sendWith(List.of());
      state = expect(rows, id);
    }
    return state;
  }

  /** Records a state that another statement has shown. */
  public void know(EntityRows rows, String id, RowState state) {
    known.get().computeIfAbsent(rows, key -> new HashMap<>()).put(id, state);
    Set<String> waiting = expected.get().get(rows);
    if (waiting != null) {
      waiting.remove(id);
    }
  }

  /**
   * Runs some selects in one union with as many of the noted rows as a statement should carry.
   *
   * @return the rows of the given selects, which have {@link RightsSql}'s form
   */
  public List<ResultRow> sendWith(List<Sql> selects) {
    List<Sql> parts = new ArrayList<>(selects);
    List<Probe> probes = new ArrayList<>();
    expected
        .get()
        .forEach(
            (rows, waiting) -> {
              if (!waiting.isEmpty()) {
                List<String> ids = waiting.stream().limit(Jdbc.CHUNK).toList();
                parts.addAll(rows.selects(jdbc, ids, RightsSql.probeColumns(probes.size())));
                probes.add(new Probe(rows, ids, new HashMap<>()));
              }
            });
    List<ResultRow> result =
        parts.isEmpty() ? List.of() : jdbc.query(Sql.join(" union all ", parts), ResultRow::read);
    List<ResultRow> others = new ArrayList<>();
    for (ResultRow row : result) {
      if (row.kind() == RightsSql.PROBE) {
        probes.get(Integer.parseInt(row.owner())).found().put(row.id(), RowState.of(row.number()));
      } else {
        others.add(row);
      }
    }
    for (Probe probe : probes) {
      probe
          .ids()
          .forEach(id -> know(probe.rows(), id, probe.found().getOrDefault(id, RowState.MISSING)));
    }
    return others;
  }
}
