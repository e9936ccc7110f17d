package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.sql.AclColumn;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inserts and deletes that listeners have recorded, and the one place that writes them. */
public final class Pending {
  private record Row(Hierarchy hierarchy, String id) {}

  private record Insert(Object entity, EntityClass type) {}

  private final Work work;
  private final Map<Row, Insert> inserts = new LinkedHashMap<>();
  private final Set<Object> inserted = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Row> newSubjects = new LinkedHashSet<>();
  private final Set<Row> deletes = new LinkedHashSet<>();
  private boolean writing;

  Pending(Work work) {
    this.work = work;
  }

  public void inserted(EntityClass type, Object entity, Object id) {
    Row row = row(type, id);
    Names.text("id of " + type.javaClass().getSimpleName(), row.id(), Names.ID_LENGTH);
    if (type.hierarchy().isPermittable()) {
      inserts.put(row, new Insert(entity, type));
      inserted.add(entity);
    }
    if (type.isPermitted()) {
      newSubjects.add(row);
    }
    work.forget();
  }

  public void deleted(EntityClass type, Object entity, Object id) {
    deletes.add(row(type, id));
    if (type.isPermittable() && !type.hierarchy().hasGeneratedIds()) {
      work.unit().drafts().of(entity).markDeleted();
    }
    work.locks().forget();
    work.forget();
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

  /** Writes everything before SQL reads the entries, flushing if something waits for that. */
  public void settle() {
    write();
    if (!writing && size() > 0) {
      work.session().flush();
    }
  }

  void discard() {
    inserts.clear();
    inserted.clear();
    newSubjects.clear();
    deletes.clear();
  }

  private void write(boolean all) {
    if (writing || size() == 0) {
      return;
    }
    writing = true;
    try {
      purgeDeleted();
      // A bulk delete fires no event, so a new row may find the leftovers of an earlier one.
      byHierarchy(newSubjects)
          .forEach((hierarchy, ids) -> purgeSubjects(hierarchy, ids, !hierarchy.hasGeneratedIds()));
      newSubjects.clear();
      Jdbc.chunks(inserts.keySet().stream().filter(row -> all || isReady(row)).toList())
          .forEach(this::seed);
    } catch (RuntimeException failure) {
      work.session().markForRollbackOnly();
      throw failure;
    } finally {
      writing = false;
      work.forget();
    }
  }

  /** A row that is still there was deleted softly, and keeps its entries. */
  private void purgeDeleted() {
    byHierarchy(deletes)
        .forEach(
            (hierarchy, ids) -> {
              ids.removeAll(hierarchy.rows().existing(work.jdbc(), ids, ""));
              ids.forEach(id -> take(new Row(hierarchy, id)));
              if (hierarchy.isPermittable()) {
                work.entries().purgeEntities(hierarchy.entityType(), ids, true);
              }
              if (hierarchy.isPermitted()) {
                purgeSubjects(hierarchy, ids, true);
              }
            });
    deletes.clear();
  }

  private void purgeSubjects(Hierarchy hierarchy, Set<String> ids, boolean contended) {
    work.entries()
        .purgeSubjects(
            ids.stream().map(id -> hierarchy.subjectType() + ':' + id).toList(), contended);
  }

  private boolean isReady(Row row) {
    Draft draft = work.unit().drafts().find(Objects.requireNonNull(inserts.get(row)).entity());
    return draft == null
        || draft.edits().stream()
            .flatMap(edit -> Stream.ofNullable(edit.subject()))
            .allMatch(subject -> work.subjects().resolve(subject).saved());
  }

  private void seed(List<Row> rows) {
    byHierarchy(rows)
        .forEach(
            (hierarchy, ids) ->
                work.entries()
                    .purgeEntities(hierarchy.entityType(), ids, !hierarchy.hasGeneratedIds()));
    LocalDateTime now = work.now();
    List<List<Object>> entries = new ArrayList<>();
    for (Row row : rows) {
      Insert insert = Objects.requireNonNull(take(row));
      EntityRef entity = new EntityRef(row.hierarchy().entityType(), row.id());
      String tenant =
          Names.text(
              "tenant id",
              Objects.requireNonNullElse(row.hierarchy().tenantOf(insert.entity()), ""),
              AclColumn.TENANT_LENGTH);
      List<List<Object>> own = EntryStore.seeds(entity, insert.type().spec(), tenant, now);
      Draft draft = work.unit().drafts().find(insert.entity());
      if (draft != null && !draft.edits().isEmpty()) {
        edited(entity, draft)
            .forEach(
                (route, values) ->
                    values.forEach(
                        (subject, value) -> {
                          List<Object> edit =
                              EntryStore.row(entity, subject, route, value, false, tenant, now);
                          own.removeIf(
                              seeded ->
                                  AclTable.ENTRY.keyOf(seeded).equals(AclTable.ENTRY.keyOf(edit)));
                          own.add(edit);
                          work.report(
                              new Edit(route, subject, value).kind(),
                              entity,
                              route,
                              SubjectKeys.parse(subject),
                              null);
                        }));
        work.afterCommit(draft.edits()::clear);
      }
      entries.addAll(own);
    }
    work.writer().insert(AclTable.ENTRY, entries);
  }

  private Map<String, Map<String, Access>> edited(EntityRef entity, Draft draft) {
    return draft.replay(
        subject -> {
          Who who = work.subjects().resolve(subject);
          if (!who.saved()) {
            throw new IllegalArgumentException(
                "An entry of "
                    + Names.plain(entity)
                    + " names a "
                    + who.subject().type()
                    + " that is not persisted; persist it too, and name the managed instance");
          }
          work.locks().subject(who);
          return who.key();
        });
  }

  private @Nullable Insert take(Row row) {
    Insert insert = inserts.remove(row);
    if (insert != null) {
      inserted.remove(insert.entity());
    }
    return insert;
  }

  private Row row(EntityClass type, Object id) {
    return new Row(
        type.hierarchy(),
        Objects.requireNonNull(type.hierarchy().ids().format(id, work.session())));
  }

  private static Map<Hierarchy, Set<String>> byHierarchy(Collection<Row> rows) {
    Map<Hierarchy, Set<String>> ids = new LinkedHashMap<>();
    rows.forEach(
        row -> ids.computeIfAbsent(row.hierarchy(), key -> new LinkedHashSet<>()).add(row.id()));
    return ids;
  }
}
