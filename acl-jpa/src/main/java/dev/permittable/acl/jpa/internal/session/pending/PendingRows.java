package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The inserts and deletes that listeners have recorded, and the one place that acts on them. */
public final class PendingRows {
  private record RowKey(Hierarchy hierarchy, String id) {}

  private final SessionAccess access;
  private final Jdbc jdbc;
  private final EntryStore entries;
  private final NewEntries newEntries;
  private final SessionMemory memory;
  private final WrittenDrafts written;
  private final AfterCommit afterCommit;
  private final ChangeAuthor author;
  private final Map<RowKey, NewEntries.Inserted> inserts = new LinkedHashMap<>();
  private final Set<Object> inserted = Collections.newSetFromMap(new IdentityHashMap<>());

  /** These two have the moment of each persist and remove, which tells its author. */
  private final Map<RowKey, Long> newSubjects = new LinkedHashMap<>();

  private final Map<RowKey, Long> deletes = new LinkedHashMap<>();
  private boolean writing;
  private boolean doubted;

  public PendingRows(
      SessionAccess access,
      Jdbc jdbc,
      EntryStore entries,
      NewEntries newEntries,
      SessionMemory memory,
      WrittenDrafts written,
      AfterCommit afterCommit,
      ChangeAuthor author) {
    this.access = access;
    this.jdbc = jdbc;
    this.entries = entries;
    this.newEntries = newEntries;
    this.memory = memory;
    this.written = written;
    this.afterCommit = afterCommit;
    this.author = author;
  }

  public void inserted(EntityClass type, Object entity, String id) {
    RowKey row = new RowKey(type.hierarchy(), id);
    Names.text("id of " + type.javaClass().getSimpleName(), id, Names.ID_LENGTH);
    long moment = author.ofInsert(entity);
    if (type.hierarchy().isPermittable()) {
      inserts.put(row, new NewEntries.Inserted(type, entity, id, moment));
      inserted.add(entity);
    }
    if (type.isPermitted()) {
      newSubjects.put(row, moment);
    }
    memory.wrote();
  }

  /**
   * Writes at once if an entity with a row has edits. Its identity insert may be followed by a
   * savepoint, and rolling back to that must not take a denial and leave the row.
   */
  public void secure(Object entity) {
    if (awaits(entity) && newEntries.mayHaveEdits(entity)) {
      write();
    }
  }

  /** The session was cleared, as it must be after a savepoint's rollback has taken rows back. */
  public void doubt() {
    doubted = size() > 0;
    written.doubt();
    afterCommit.doubt();
  }

  public void deleted(EntityClass type, Object entity, String id) {
    deletes.put(new RowKey(type.hierarchy(), id), author.ofDelete(entity));
    memory.wrote();
  }

  /** Whether the entity has a row but its entries are yet to be written. */
  public boolean awaits(Object entity) {
    return inserted.contains(entity);
  }

  public int size() {
    return inserts.size() + newSubjects.size() + deletes.size();
  }

  /** Writes what can be written. An entity whose edits name a subject with no row yet waits. */
  public void write() {
    write(false);
  }

  /** Writes everything, after a flush has inserted every subject that is going to be. */
  public void writeAll() {
    write(true);
  }

  /** Begins a write: pending rows go first, so that it lands on top of them. */
  public void beginWrite() {
    access.requireTransaction();
    afterCommit.review();
    write();
    memory.wrote();
  }

  /** Writes everything before SQL reads the entries, flushing if something waits for that. */
  public void settle() {
    write();
    if (!writing && size() > 0) {
      access.flush();
    }
  }

  /** Flushes as a query would, so that the edits of entities awaiting a flush are in the answer. */
  public void autoFlush() {
    if (access.flushesBeforeQueries()) {
      access.flush();
    }
    write();
  }

  void discard() {
    newEntries.discard();
    written.discard();
    inserts.clear();
    inserted.clear();
    newSubjects.clear();
    deletes.clear();
  }

  private void write(boolean all) {
    if (writing) {
      return;
    } else if (size() == 0) {
      written.review();
      return;
    }
    writing = true;
    try {
      afterCommit.review();
      dropRolledBack();
      author.inTurn(missing(deletes.keySet()), row -> momentIn(deletes, row), this::purge);
      deletes.clear();
      inserts.keySet().forEach(row -> written.takenBack(row.hierarchy(), spelt(row)));
      written.review();
      // A bulk delete fires no event, so a new row may find the leftovers of an earlier one.
      author.inTurn(
          newSubjects.keySet(),
          row -> momentIn(newSubjects, row),
          rows ->
              byHierarchy(rows).forEach((hierarchy, ids) -> purgeSubjects(hierarchy, ids, false)));
      newSubjects.clear();
      Jdbc.chunks(
              inserts.entrySet().stream()
                  .filter(insert -> all || newEntries.isReady(insert.getValue()))
                  .map(Map.Entry::getKey)
                  .toList())
          .forEach(this::seed);
    } catch (RuntimeException failure) {
      access.markForRollback();
      throw failure;
    } finally {
      writing = false;
      memory.wrote();
    }
  }

  private void dropRolledBack() {
    if (doubted) {
      doubted = false;
      missing(inserts.keySet()).forEach(this::take);
    }
  }

  private List<RowKey> missing(Collection<RowKey> rows) {
    Map<Hierarchy, Set<String>> existing = new HashMap<>();
    byHierarchy(rows)
        .forEach((hierarchy, ids) -> existing.put(hierarchy, hierarchy.rows().existing(jdbc, ids)));
    return rows.stream()
        .filter(row -> !existing.getOrDefault(row.hierarchy(), Set.of()).contains(spelt(row)))
        .toList();
  }

  private static long momentIn(Map<RowKey, Long> moments, RowKey row) {
    return Objects.requireNonNull(moments.get(row));
  }

  /**
   * Takes the rows that are gone. One that is still there was deleted softly, and keeps its
   * entries.
   */
  private void purge(List<RowKey> gone) {
    gone.forEach(this::take);
    gone.forEach(row -> written.deleted(row.hierarchy(), spelt(row)));
    byHierarchy(gone)
        .forEach(
            (hierarchy, ids) -> {
              if (hierarchy.isPermittable()) {
                entries.purgeEntities(hierarchy.entityType(), ids, true, Change.Kind.DELETE_ENTITY);
              }
              if (hierarchy.isPermitted()) {
                purgeSubjects(hierarchy, ids, true);
              }
            });
  }

  private void purgeSubjects(Hierarchy hierarchy, Set<String> ids, boolean deleted) {
    List<String> keys = ids.stream().map(hierarchy::subjectKey).toList();
    keys.forEach(key -> newEntries.deletedSubject(key, deleted));
    entries.purgeSubjects(
        keys,
        deleted || !hierarchy.hasGeneratedIds(),
        deleted ? Change.Kind.DELETE_SUBJECT : Change.Kind.SWEEP);
  }

  private void seed(List<RowKey> rows) {
    author.inTurn(rows, row -> Objects.requireNonNull(inserts.get(row)).moment(), this::sweep);
    newEntries.store(
        rows.stream().map(row -> Objects.requireNonNull(take(row)).spelt(spelt(row))).toList());
  }

  private void sweep(List<RowKey> rows) {
    byHierarchy(rows)
        .forEach(
            (hierarchy, ids) ->
                entries.purgeEntities(
                    hierarchy.entityType(), ids, !hierarchy.hasGeneratedIds(), Change.Kind.SWEEP));
  }

  private NewEntries.@Nullable Inserted take(RowKey row) {
    NewEntries.Inserted insert = inserts.remove(row);
    if (insert != null) {
      inserted.remove(insert.entity());
    }
    return insert;
  }

  private String spelt(RowKey row) {
    return row.hierarchy().rows().columns(jdbc).spelt(row.id());
  }

  private Map<Hierarchy, Set<String>> byHierarchy(Collection<RowKey> rows) {
    Map<Hierarchy, Set<String>> ids = new LinkedHashMap<>();
    rows.forEach(
        row -> ids.computeIfAbsent(row.hierarchy(), key -> new LinkedHashSet<>()).add(spelt(row)));
    return ids;
  }
}
