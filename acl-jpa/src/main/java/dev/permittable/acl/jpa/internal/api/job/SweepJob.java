package dev.permittable.acl.jpa.internal.api.job;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.SessionScope;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdColumns;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Deletes the rows of entities, subjects and routes that are no more, and those that have ended.
 */
public final class SweepJob {
  /** The rows of one table that belong to one hierarchy's entities or subjects. */
  private record Range(
      AclTable table, Hierarchy hierarchy, String column, String prefix, Sql condition) {}

  private final Batches batches;
  private Tally total = new Tally(0, 0, 0, null);

  public SweepJob(Batches batches) {
    this.batches = batches;
  }

  public Maintenance.Progress run() {
    Model model = batches.inTransaction(scope -> scope.model);
    model
        .entityTypes()
        .forEach(
            (type, hierarchy) ->
                sweep(
                    new Range(
                        AclTable.ENTRY,
                        hierarchy,
                        "entity_id",
                        "",
                        Sql.of("entity_type = ?", type))));
    model
        .subjectTypes()
        .forEach(
            (type, hierarchy) -> {
              // A semicolon follows the colon, so this bound ends the keys of the type.
              Sql ofType = Sql.of("subject < ?", type + ';');
              // A mask may name a subject that does not exist yet, so seeded entries stay.
              sweep(
                  new Range(
                      AclTable.ENTRY,
                      hierarchy,
                      "subject",
                      type + ':',
                      ofType.and(Sql.of("not seeded"))));
              sweep(new Range(AclTable.MEMBER, hierarchy, "subject", type + ':', ofType));
              sweep(new Range(AclTable.DIRECT_GRANT, hierarchy, "subject", type + ':', ofType));
            });
    repeat(this::endedMemberships);
    return total;
  }

  private void sweep(Range range) {
    repeat((scope, after) -> batch(scope, range, after));
  }

  /** Runs batches, each after the last key of the one before, until one finds none. */
  private void repeat(BiFunction<SessionScope, @Nullable String, Tally> next) {
    String after = null;
    do {
      String from = after;
      Tally batch = batches.inTransaction(scope -> next.apply(scope, from));
      after = batch.lastId();
      if (after != null) {
        total = batches.reported(total.plus(new Tally(batch.examined(), 0, batch.removed(), null)));
      }
    } while (after != null);
  }

  /** Of subjects of any type, since an outside identity can be a member too. */
  private Tally endedMemberships(SessionScope scope, @Nullable String after) {
    Jdbc jdbc = scope.jdbc;
    List<Map.Entry<String, Long>> ended =
        jdbc.query(
            Sql.of(
                "select subject, count(*) from "
                    + jdbc.name(AclTable.MEMBER)
                    + " where subject > ? and tenant = ? and ? group by subject order by subject?",
                Objects.toString(after, ""),
                scope.access.tenant(),
                Times.hasEnded(scope.store.now()),
                Jdbc.page(0, batches.size())),
            row -> Map.entry(row.getString(1), row.getLong(2)));
    Tally done = new Tally(0, 0, 0, null);
    for (Map.Entry<String, Long> member : ended) {
      long removed =
          batches.dryRun()
              ? member.getValue()
              : scope.roles.dropEnded(Subject.parse(member.getKey()));
      done = done.plus(new Tally(1, 0, removed, member.getKey()));
    }
    return done;
  }

  private Tally batch(SessionScope scope, Range range, @Nullable String after) {
    Jdbc jdbc = scope.jdbc;
    String column = range.column();
    String rows = " from " + jdbc.name(range.table()) + " where ? and ?";
    Sql own = range.condition().and(Sql.of("tenant = ?", scope.access.tenant()));
    List<String> keys =
        jdbc.texts(
            Sql.of(
                "select distinct " + column + rows + " order by " + column + "?",
                own,
                after == null
                    ? Sql.of(column + " >= ?", range.prefix())
                    : Sql.of(column + " > ?", after),
                Jdbc.page(0, batches.size())));
    if (keys.isEmpty()) {
      return new Tally(0, 0, 0, null);
    }
    EntityRows entities = range.hierarchy().rows();
    UnaryOperator<String> id = key -> key.substring(range.prefix().length());
    IdColumns columns = entities.columns(jdbc);
    Set<String> existing =
        entities.existing(jdbc, keys.stream().map(id).map(columns::spelt).toList());
    List<Sql> doomed = new ArrayList<>();
    List<String> alive = new ArrayList<>();
    for (String key : keys) {
      String stored = columns.spelt(id.apply(key));
      if (existing.contains(stored)) {
        alive.add(range.prefix() + stored);
        if (!stored.equals(id.apply(key)) && !batches.dryRun()) {
          respell(jdbc, range, own, key, range.prefix() + stored);
        }
      } else {
        // The delete looks again, so that it spares an entity which has just taken the id.
        doomed.add(Sql.of(column + " = ?", key).and(entities.missing(jdbc, stored)));
      }
    }
    if (range.prefix().isEmpty()) {
      Sql retired = jdbc.in("route", range.hierarchy().routes()).not();
      doomed.add(jdbc.in(column, alive).and(retired.or(Times.hasEnded(scope.store.now()))));
    }
    long removed = 0;
    for (Sql condition : doomed) {
      // Counting first keeps a batch with nothing to delete from locking its range on MariaDB.
      long count =
          jdbc.query(Sql.of("select count(*)" + rows, own, condition), row -> row.getLong(1))
              .get(0);
      removed +=
          batches.dryRun() || count == 0
              ? count
              : scope.recorded.deleteWhere(range.table(), own.and(condition), Change.Kind.SWEEP);
    }
    return new Tally(keys.size(), 0, removed, keys.get(keys.size() - 1));
  }

  /**
   * Moves rows to the spelling that a padding column gave their id, where checks look for them. A
   * row that is there already stays, unless it is a seeded entry.
   */
  private static void respell(Jdbc jdbc, Range range, Sql own, String key, String stored) {
    String table = jdbc.name(range.table());
    String column = range.column();
    String twin =
        range.table().keyNames().stream()
            .filter(name -> !name.equals(column))
            .map(name -> " and o." + name + " = " + table + '.' + name)
            .collect(
                Collectors.joining(
                    "", "exists (select 1 from " + table + " o where o." + column + " = ?", ")"));
    String where = " where ? and " + column + " = ?";
    if (range.table().equals(AclTable.ENTRY)) {
      jdbc.update(
          Sql.of("delete from " + table + where + " and seeded and " + twin, own, stored, key));
    }
    jdbc.update(
        Sql.of(
            "update " + table + " set " + column + " = ?" + where + " and not " + twin,
            stored,
            own,
            key,
            stored));
    jdbc.update(Sql.of("delete from " + table + where, own, key));
  }
}
