package dev.permittable.acl.jpa.internal.check;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads an actor's roles, grants and entries in one statement. */
final class StandingReader {
  private static final int ROLE = 1;
  private static final int DIRECT_GRANT = 2;
  private static final int ENTRY = 3;
  private static final String ENTRY_COLUMNS =
      "select " + ENTRY + ", e.subject, e.route, e.access, e.entity_type, e.entity_id from ";

  private record Row(
      int kind, String name, @Nullable String action, int number, String owner, String id) {}

  private final Work work;
  private final Jdbc jdbc;

  StandingReader(Work work) {
    this.work = work;
    jdbc = work.jdbc();
  }

  /** Completes the standing, and adds the entries of these entities to it. */
  void read(Standing standing, Collection<EntityRef> entities) {
    Standing.Claim claim = standing.claim;
    boolean withRoles = !standing.isComplete() && claim.mayHoldRoles();
    List<Sql> parts = new ArrayList<>();
    Sql held = withRoles ? held(claim.saved(), claim.supplied()) : null;
    Sql with = Sql.of("");
    if (held != null && jdbc.vendor().hasArrays()) {
      with = Sql.of("with held as materialized ? ", held);
      held = Sql.of("held");
    }
    if (held != null) {
      parts.add(roles(held));
      String own = standing.ownKey();
      if (own != null && claim.saved().contains(own)) {
        parts.add(directGrants(List.of(own)));
      }
    }
    if (!entities.isEmpty()) {
      parts.addAll(entries(entities, standing.storedKeys(), held));
    }
    List<Row> rows =
        parts.isEmpty() ? List.of() : rows(Sql.of("??", with, Sql.join(" union all ", parts)));
    fill(standing, rows, entities);
  }

  /** The same for many actors, in two statements. */
  void readAll(List<Standing> standings, Collection<EntityRef> entities) {
    Map<String, List<Row>> roleRows = new HashMap<>();
    Map<String, List<Row>> directRows = new HashMap<>();
    for (List<String> members : Jdbc.chunks(keys(standings, standing -> standing.claim.saved()))) {
      for (Row row :
          rows(Sql.of("? union all ?", roles(held(members, Set.of())), directGrants(members)))) {
        (row.kind() == ROLE ? roleRows : directRows)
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
      rows(Sql.join(" union all ", entries(entities, subjects, null)))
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
        case ROLE -> standing.hold(row.name(), row.action(), row.number() == 1, work.model());
        case DIRECT_GRANT ->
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

  private List<Row> rows(Sql sql) {
    return jdbc.query(
        sql,
        row ->
            new Row(
                row.getInt(1),
                row.getString(2),
                row.getString(3),
                row.getInt(4),
                row.getString(5),
                row.getString(6)));
  }

  /** A table of each held role and the member that holds it. */
  private Sql held(List<String> members, Set<String> supplied) {
    String tenant = work.tenant();
    List<Sql> parts = new ArrayList<>();
    if (!members.isEmpty()) {
      parts.add(
          Sql.of(
              "select i.included_name as role_name, m.subject from "
                  + jdbc.name(AclTable.MEMBER)
                  + " m join "
                  + jdbc.name(AclTable.INCLUDE)
                  + " i on i.tenant = m.tenant and i.role_name = m.role_name where ? and m.tenant = ?",
              jdbc.in("m.subject", members),
              tenant));
    }
    if (!supplied.isEmpty()) {
      parts.add(
          Sql.of(
              "select included_name as role_name, role_name as subject from "
                  + jdbc.name(AclTable.INCLUDE)
                  + " where tenant = ? and ?",
              tenant,
              jdbc.in("role_name", supplied)));
    }
    return Sql.of("(?)", Sql.join(" union all ", parts));
  }

  private Sql roles(Sql held) {
    return Sql.of(
        "select "
            + ROLE
            + ", h.role_name, a.action_name, case when a.grantable then 1 else 0 end, h.subject, '' from ? h left join "
            + jdbc.name(AclTable.ROLE_ACTION)
            + " a on a.tenant = ? and a.role_name = h.role_name",
        held,
        work.tenant());
  }

  private Sql directGrants(List<String> subjects) {
    return Sql.of(
        "select "
            + DIRECT_GRANT
            + ", role_name, action_name, 0, subject, '' from "
            + jdbc.name(AclTable.DIRECT_GRANT)
            + " where ? and tenant = ?",
        jdbc.in("subject", subjects),
        work.tenant());
  }

  private List<Sql> entries(
      Collection<EntityRef> entities, List<String> subjects, @Nullable Sql held) {
    if (jdbc.vendor().hasArrays()) {
      return List.of(probes(entities, subjects, held));
    }
    Map<String, List<String>> ids = new TreeMap<>();
    entities.forEach(
        entity -> ids.computeIfAbsent(entity.type(), type -> new ArrayList<>()).add(entity.id()));
    String table = jdbc.name(AclTable.ENTRY) + " e" + jdbc.vendor().byPrimaryKey();
    List<Sql> parts = new ArrayList<>();
    ids.forEach(
        (type, some) -> {
          Sql onEntities = Sql.of("e.entity_type = ? and ?", type, jdbc.in("e.entity_id", some));
          parts.add(
              Sql.of(
                  ENTRY_COLUMNS + table + " where ? and ?",
                  onEntities,
                  jdbc.in(jdbc.vendor().notIndexed("e.subject"), subjects)));
          if (held != null) {
            some.forEach(
                id ->
                    parts.add(
                        Sql.of(
                            ENTRY_COLUMNS
                                + "? h"
                                + jdbc.vendor().joinInOrder()
                                + table
                                + " on e.entity_type = ? and e.entity_id = ? and e.subject = concat('"
                                + SubjectKeys.ROLE_PREFIX
                                + "', h.role_name)",
                            held,
                            type,
                            id)));
          }
        });
    return parts;
  }

  /**
   * One index probe for each entity and subject. Left to itself, PostgreSQL reads all of an
   * entity's entries, however many. The arrays sit in subqueries so that it keeps one plan for the
   * statement.
   */
  private Sql probes(Collection<EntityRef> entities, List<String> subjects, @Nullable Sql held) {
    String array = "(select cast(? as text[]))";
    return Sql.of(
        ENTRY_COLUMNS
            + "unnest("
            + array
            + ", "
            + array
            + ") k (type, id), unnest("
            + array
            + "?) s (subject), lateral (select * from "
            + jdbc.name(AclTable.ENTRY)
            + " where entity_type = k.type and entity_id = k.id and subject = s.subject offset 0) e",
        Jdbc.array(entities.stream().map(EntityRef::type).toList()),
        Jdbc.array(entities.stream().map(entity -> Objects.requireNonNull(entity.id())).toList()),
        Jdbc.array(subjects),
        held == null
            ? Sql.of("")
            : Sql.of(
                " || array(select '" + SubjectKeys.ROLE_PREFIX + "' || role_name from ?)", held));
  }
}
