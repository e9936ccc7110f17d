package dev.permittable.acl.jpa.internal.decide.actor;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionTime;
import dev.permittable.acl.jpa.internal.session.entity.RowProbes;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.RightsSql;
import dev.permittable.acl.jpa.internal.table.database.RightsSql.ResultRow;
import dev.permittable.acl.jpa.internal.table.database.Sql;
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

/** Reads an actor's roles, grants and entries in one statement, with the probes that are due. */
public record RightsReader(
    Model model, Jdbc jdbc, SessionAccess access, RowProbes probes, SessionTime time) {
  private static final int FEW_ENTRIES = 20;
  private static final int MOST_PROBES = 20_000;

  RightsSql sql() {
    return jdbc.vendor().rightsSql(jdbc, access.tenant());
  }

  /** How many entities the next statement for this actor may read. */
  int capacity(ActorRights rights) {
    return Math.min(Jdbc.CHUNK, MOST_PROBES / rights.storedKeys().size());
  }

  /**
   * Completes the rights, and adds the entries of these entities, unless the roles came with too
   * many.
   */
  void read(ActorRights rights, Collection<EntityRef> entities) {
    ActorKeys actorKeys = rights.actorKeys;
    if (!rights.isComplete() && actorKeys.mayHoldRoles()) {
      String own = rights.ownKey();
      List<String> grantees =
          own != null && actorKeys.saved().contains(own) ? List.of(own) : List.of();
      boolean few = entities.size() <= sql().entitiesWithRoles();
      Sql roles =
          sql()
              .withRoles(
                  actorKeys.saved(),
                  actorKeys.supplied(),
                  grantees,
                  few ? entities : List.of(),
                  rights.storedKeys());
      if (few) {
        fill(rights, rows(roles), entities);
      } else {
        readWithAnyEntries(rights, roles, entities);
      }
    } else {
      fill(rights, entities.isEmpty() ? List.of() : entries(rights, entities), entities);
    }
  }

  /** The subjects are not known until the roles are, so the entries of all come along. */
  private void readWithAnyEntries(ActorRights rights, Sql roles, Collection<EntityRef> entities) {
    // MySQL takes a union in brackets only as the first part of another.
    List<ResultRow> rows =
        probes.sendWith(List.of(roles, Sql.of("select * from ? acl_any", anyEntries(entities))));
    fill(rights, rows.stream().filter(row -> row.kind() != RightsSql.ENTRY).toList(), List.of());
    List<ResultRow> all = rows.stream().filter(row -> row.kind() == RightsSql.ENTRY).toList();
    if (areAll(all, entities)) {
      fill(rights, among(all, rights.storedKeys()), entities);
    } else {
      rights.meetsCrowds = true;
    }
  }

  /**
   * Adds the entries of these entities with a far simpler statement, if they are few and none names
   * a role. The roles stay unread, until a rule or the search for a grant asks for them.
   */
  void readBeforeRoles(ActorRights rights, Collection<EntityRef> entities) {
    List<ResultRow> all = rows(anyEntries(entities));
    if (!areAll(all, entities)) {
      rights.meetsCrowds = true;
    } else if (all.stream().noneMatch(row -> row.name().startsWith(SubjectKeys.ROLE_PREFIX))) {
      rights.entries.putAll(note(rights, among(all, rights.storedKeys()), entities));
    }
  }

  private Sql anyEntries(Collection<EntityRef> entities) {
    return sql().anyEntries(entities, limitFor(entities));
  }

  /** One of a few numbers, since it stands in the statement's text. */
  private static int limitFor(Collection<EntityRef> entities) {
    return FEW_ENTRIES * Integer.highestOneBit(2 * entities.size() - 1);
  }

  private static boolean areAll(List<ResultRow> entries, Collection<EntityRef> entities) {
    return entries.size() < limitFor(entities);
  }

  private static List<ResultRow> among(List<ResultRow> entries, List<String> subjects) {
    Set<String> wanted = new HashSet<>(subjects);
    return entries.stream().filter(row -> wanted.contains(row.name())).toList();
  }

  /** Most entities have few entries, and reading them all beats probing for each subject. */
  private List<ResultRow> entries(ActorRights rights, Collection<EntityRef> entities) {
    if (entities.size() > 1 && !rights.meetsCrowds) {
      List<ResultRow> all = rows(anyEntries(entities));
      if (areAll(all, entities)) {
        return among(all, rights.storedKeys());
      }
    }
    return rows(sql().entries(entities, rights.storedKeys()));
  }

  /** The same for many actors, in two statements, or three if some bring roles along. */
  public void readAll(List<ActorRights> actors, Collection<EntityRef> entities) {
    Map<String, List<ResultRow>> roleRows = new HashMap<>();
    Map<String, List<ResultRow>> directRows = new HashMap<>();
    for (List<String> members : Jdbc.chunks(keys(actors, rights -> rights.actorKeys.saved()))) {
      for (ResultRow row :
          rows(sql().withRoles(members, Set.of(), members, List.of(), List.of()))) {
        (row.kind() == RightsSql.ROLE ? roleRows : directRows)
            .computeIfAbsent(row.owner(), key -> new ArrayList<>())
            .add(row);
      }
    }
    Map<String, List<ResultRow>> suppliedRows = new HashMap<>();
    for (List<String> roles :
        Jdbc.chunks(keys(actors, rights -> List.copyOf(rights.actorKeys.supplied())))) {
      rows(sql().withRoles(List.of(), Set.copyOf(roles), List.of(), List.of(), List.of()))
          .forEach(
              row -> suppliedRows.computeIfAbsent(row.owner(), key -> new ArrayList<>()).add(row));
    }
    for (ActorRights rights : actors) {
      List<ResultRow> own = new ArrayList<>(directRows.getOrDefault(rights.ownKey(), List.of()));
      rights
          .actorKeys
          .saved()
          .forEach(member -> own.addAll(roleRows.getOrDefault(member, List.of())));
      rights
          .actorKeys
          .supplied()
          .forEach(role -> own.addAll(suppliedRows.getOrDefault(role, List.of())));
      fill(rights, own, List.of());
    }
    Map<String, List<ResultRow>> entryRows = new HashMap<>();
    for (List<String> subjects :
        entities.isEmpty()
            ? List.<List<String>>of()
            : Jdbc.chunks(keys(actors, ActorRights::storedKeys))) {
      rows(sql().entries(entities, subjects))
          .forEach(row -> entryRows.computeIfAbsent(row.name(), key -> new ArrayList<>()).add(row));
    }
    for (ActorRights rights : actors) {
      fill(
          rights,
          rights.storedKeys().stream()
              .flatMap(key -> entryRows.getOrDefault(key, List.of()).stream())
              .toList(),
          entities);
    }
  }

  private static Set<String> keys(
      List<ActorRights> actors, Function<ActorRights, List<String>> keys) {
    return actors.stream().map(keys).flatMap(List::stream).collect(Collectors.toSet());
  }

  private void fill(ActorRights rights, List<ResultRow> rows, Collection<EntityRef> entities) {
    Map<EntityRef, EntityEntries> read =
        note(
            rights,
            rights.isComplete() ? rows : new ReservedRoles(this).without(rights, rows),
            entities);
    if (!rights.isComplete()) {
      rights.complete(model);
    }
    rights.entries.putAll(read);
  }

  /** Gives the rights their roles and grants, and sorts the entries by entity. */
  private Map<EntityRef, EntityEntries> note(
      ActorRights rights, List<ResultRow> rows, Collection<EntityRef> entities) {
    Map<EntityRef, EntityEntries> read = new HashMap<>();
    entities.forEach(entity -> read.put(entity, new EntityEntries()));
    for (ResultRow row : rows) {
      if (!rights.counts(row, time)) {
        continue;
      }
      switch (row.kind()) {
        case RightsSql.ROLE -> rights.hold(row.name(), row.action(), row.number() == 1, model);
        case RightsSql.DIRECT_GRANT ->
            rights.grantedDirectly(row.name(), Objects.requireNonNull(row.action()));
        default ->
            Objects.requireNonNull(read.get(new EntityRef(row.owner(), row.id())))
                .put(
                    Objects.requireNonNull(row.action()),
                    row.name(),
                    EntryStore.access(row.number()));
      }
    }
    return read;
  }

  List<ResultRow> rows(Sql query) {
    return probes.sendWith(List.of(query));
  }
}
