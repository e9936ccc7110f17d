package dev.permittable.acl.jpa.internal.presence;

import dev.permittable.acl.jpa.internal.id.EntityRows;
import dev.permittable.acl.jpa.internal.id.RowState;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.RightsSql;
import dev.permittable.acl.jpa.internal.sql.Sql;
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
  /**
   * Probes on their way to the database, each as branches of a union in {@link RightsSql}'s form.
   */
  public final class Shipment {
    private final List<EntityRows> tables = new ArrayList<>();
    private final List<List<String>> ids = new ArrayList<>();
    private final List<Sql> selects = new ArrayList<>();
    private final List<Map<String, RowState>> found = new ArrayList<>();

    private void add(EntityRows rows, List<String> some) {
      selects.addAll(rows.selects(jdbc, some, RightsSql.probeColumns(tables.size())));
      tables.add(rows);
      ids.add(some);
      found.add(new HashMap<>());
    }

    public List<Sql> selects() {
      return selects;
    }

    /** Takes one row of the result. */
    public void found(String probe, int state, String id) {
      found.get(Integer.parseInt(probe)).put(id, RowState.of(state));
    }

    /** Ends the reading: what was not found is missing. */
    public void arrived() {
      for (int i = 0; i < tables.size(); i++) {
        for (String id : ids.get(i)) {
          know(tables.get(i), id, found.get(i).getOrDefault(id, RowState.MISSING));
        }
      }
    }
  }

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
      send();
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

  /** As many of the noted rows as one statement should carry. */
  public Shipment take() {
    Shipment shipment = new Shipment();
    expected
        .get()
        .forEach(
            (rows, ids) -> {
              if (!ids.isEmpty()) {
                shipment.add(rows, ids.stream().limit(Jdbc.CHUNK).toList());
              }
            });
    return shipment;
  }

  private void send() {
    Shipment shipment = take();
    if (!shipment.selects().isEmpty()) {
      jdbc.query(Sql.join(" union all ", shipment.selects()), RightsSql.ResultRow::read)
          .forEach(row -> shipment.found(row.owner(), row.number(), row.id()));
    }
    shipment.arrived();
  }
}
