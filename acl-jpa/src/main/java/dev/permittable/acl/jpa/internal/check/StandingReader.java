package dev.permittable.acl.jpa.internal.check;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads an actor's roles, grants and entries in one statement. */
final class StandingReader {
  private static final int FEW_ENTRIES = 20;

  private record Row(
      int kind, String name, @Nullable String action, int number, String owner, String id) {}

  private final Work work;
  private final StandingSql sql;

  StandingReader(Work work) {
    this.work = work;
    sql = StandingSql.of(work);
  }

  /** Completes the standing, and adds the entries of these entities to it. */
  void read(Standing standing, Collection<EntityRef> entities) {
    Standing.Claim claim = standing.claim;
    if (!standing.isComplete() && claim.mayHoldRoles()) {
      String own = standing.ownKey();
      List<String> grantees = own != null && claim.saved().contains(own) ? List.of(own) : List.of();
      fill(
          standing,
          rows(
              sql.withRoles(
                  claim.saved(), claim.supplied(), grantees, entities, standing.storedKeys())),
          entities);
    } else {
      fill(
          standing,
          entities.isEmpty() ? List.of() : entries(entities, standing.storedKeys()),
          entities);
    }
  }

  /** Most entities have few entries, and reading them all beats probing for each subject. */
  private List<Row> entries(Collection<EntityRef> entities, List<String> subjects) {
    if (entities.size() > 1) {
      int limit = FEW_ENTRIES * entities.size();
      List<Row> all = rows(sql.anyEntries(entities, limit));
      if (all.size() < limit) {
        Set<String> wanted = new HashSet<>(subjects);
        all.removeIf(row -> !wanted.contains(row.name()));
        return all;
      }
    }
    return rows(sql.entries(entities, subjects));
  }

  /** The same for many actors, in two statements. */
  void readAll(List<Standing> standings, Collection<EntityRef> entities) {
    Map<String, List<Row>> roleRows = new HashMap<>();
    Map<String, List<Row>> directRows = new HashMap<>();
    for (List<String> members : Jdbc.chunks(keys(standings, standing -> standing.claim.saved()))) {
      for (Row row : rows(sql.withRoles(members, Set.of(), members, List.of(), List.of()))) {
        (row.kind() == StandingSql.ROLE ? roleRows : directRows)
            .computeIfAbsent(row.owner(), key -> new ArrayList<>())
            .add(row);
      }
    }
    for (Standing standing : standings) {
      List<Row> own = new ArrayList<>(directRows.getOrDefault(standing.ownKey(), List.of()));
      standing
          .claim
          .saved()
          .forEach(member -> own.addAll(roleRows.getOrDefault(member, List.of())));
      fill(standing, own, List.of());
    }
    Map<String, List<Row>> entryRows = new HashMap<>();
    for (List<String> subjects :
        entities.isEmpty()
            ? List.<List<String>>of()
            : Jdbc.chunks(keys(standings, Standing::storedKeys))) {
      rows(sql.entries(entities, subjects))
          .forEach(row -> entryRows.computeIfAbsent(row.name(), key -> new ArrayList<>()).add(row));
    }
    for (Standing standing : standings) {
      fill(
          standing,
          standing.storedKeys().stream()
              .flatMap(key -> entryRows.getOrDefault(key, List.of()).stream())
              .toList(),
          entities);
    }
  }

  private static Set<String> keys(List<Standing> standings, Function<Standing, List<String>> keys) {
    return standings.stream().map(keys).flatMap(List::stream).collect(Collectors.toSet());
  }

  private void fill(Standing standing, List<Row> rows, Collection<EntityRef> entities) {
    Map<EntityRef, Known> read = new HashMap<>();
    entities.forEach(entity -> read.put(entity, new Known()));
    for (Row row : rows) {
      switch (row.kind()) {
        case StandingSql.ROLE ->
            standing.hold(row.name(), row.action(), row.number() == 1, work.model());
        case StandingSql.DIRECT_GRANT ->
            standing.grantedDirectly(row.name(), Objects.requireNonNull(row.action()));
        default ->
            Objects.requireNonNull(read.get(new EntityRef(row.owner(), row.id())))
                .put(
                    Objects.requireNonNull(row.action()),
                    row.name(),
                    EntryStore.access(row.number()));
      }
    }
    if (!standing.isComplete()) {
      standing.complete(work.model());
    }
    standing.known.putAll(read);
  }

  private List<Row> rows(Sql query) {
    return work.jdbc()
        .query(
            query,
            row ->
                new Row(
                    row.getInt(1),
                    row.getString(2),
                    row.getString(3),
                    row.getInt(4),
                    row.getString(5),
                    row.getString(6)));
  }
}
