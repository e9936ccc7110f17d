package dev.permittable.acl.jpa.internal.table;

import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.Change.Kind;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.time.Clock;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds records to the history, in the session's transaction.
 *
 * @param actor gives the key of whoever is making changes, or empty text
 */
record HistoryLog(Jdbc jdbc, Clock clock, Supplier<String> actor) {
  /** A change that is about to be recorded. */
  record Line(
      Topic topic,
      Kind kind,
      Kind cause,
      @Nullable StoredValue before,
      @Nullable StoredValue after) {}

  /**
   * The change from one row to another with the same key; nothing if they say the same, or differ
   * only by seeding.
   *
   * @param cause null if the change was itself what was asked for
   */
  Stream<Line> between(
      AclTable table,
      @Nullable List<Object> old,
      @Nullable List<Object> next,
      @Nullable Kind cause) {
    if (old == null && next == null) {
      return Stream.of();
    }
    RowMeaning meaning = RowMeaning.of(table, next != null ? next : Objects.requireNonNull(old));
    StoredValue after = next == null ? null : meaning.value();
    StoredValue stored = old == null ? null : RowMeaning.of(table, old).value();
    StoredValue before = stored != null && Ends.lasts(stored.expiresAt(), clock) ? stored : null;
    boolean seeds =
        before == null
            ? after != null && after.seeded()
            : before.seeded() && after == null && cause != null && cause != Kind.RESET_ALL;
    if (seeds || Objects.equals(before, after)) {
      return Stream.of();
    }
    Kind kind = after == null ? meaning.removed() : meaning.written();
    return Stream.of(
        new Line(meaning.topic(), kind, Objects.requireNonNullElse(cause, kind), before, after));
  }

  void add(List<Line> lines) {
    if (lines.isEmpty()) {
      return;
    }
    String who = actor.get();
    LocalDateTime now = Times.stored(clock.instant());
    AclTable table = AclTable.HISTORY;
    String insert =
        "insert into "
            + jdbc.name(table)
            + " ("
            + String.join(", ", table.columnNames())
            + ") values ("
            + Sql.marks(table.columns().size())
            + ")";
    for (List<Line> chunk : Jdbc.chunks(lines)) {
      List<List<Object>> rows = chunk.stream().map(line -> row(line, now, who)).toList();
      String several = jdbc.vendor().forRows(insert, table, rows.size());
      if (several == null) {
        jdbc.batch(insert, rows);
      } else {
        jdbc.update(new Sql(several, rows.stream().flatMap(List::stream).toList()));
      }
    }
  }

  private static List<Object> row(Line line, LocalDateTime now, String who) {
    Topic topic = line.topic();
    List<Object> row =
        new ArrayList<>(
            List.of(
                topic.tenant(),
                now,
                ChangeIds.next(),
                line.kind().name(),
                line.cause().name(),
                who,
                topic.entityType(),
                topic.entityId(),
                topic.route(),
                topic.subject(),
                topic.role()));
    row.addAll(StoredValue.columns(line.before()));
    row.addAll(StoredValue.columns(line.after()));
    return row;
  }

  /** Closes the history of those of these deleted entities that have one, and are not closed. */
  void closeEntities(String type, Collection<String> ids, Kind cause) {
    for (List<String> chunk : Jdbc.chunks(ids)) {
      add(
          jdbc.query(
              Sql.of(
                  "select tenant, entity_id from "
                      + jdbc.name(AclTable.HISTORY)
                      + " where entity_type = ? and ? group by entity_id, tenant having max(change_id) > max(case when kind = '"
                      + Kind.DELETE_ENTITY
                      + "' then change_id else '' end)",
                  type,
                  jdbc.in("entity_id", chunk)),
              row ->
                  new Line(
                      new Topic(row.getString(1), type, row.getString(2), "", "", ""),
                      Kind.DELETE_ENTITY,
                      cause,
                      null,
                      null)));
    }
  }
}
