package dev.permittable.acl.jpa.internal.pending;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.draft.Draft;
import dev.permittable.acl.jpa.internal.draft.Drafts;
import dev.permittable.acl.jpa.internal.draft.Edit;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.session.AfterCommit;
import dev.permittable.acl.jpa.internal.sql.AclColumn;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import dev.permittable.acl.jpa.internal.subject.ResolvedSubject;
import dev.permittable.acl.jpa.internal.subject.SubjectResolver;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Stores the first entries of inserted entities: the mask's, and over them the draft's. */
public final class NewEntries {
  /** An entity whose row has been inserted. */
  record Inserted(EntityClass type, Object entity, String id) {
    Inserted spelt(String stored) {
      return new Inserted(type, entity, stored);
    }
  }

  private final Set<String> deletedSubjects = new HashSet<>();
  private final EntryStore entries;
  private final Drafts drafts;
  private final SubjectResolver subjects;
  private final WriteLocks locks;
  private final AfterCommit afterCommit;

  public NewEntries(
      EntryStore entries,
      Drafts drafts,
      SubjectResolver subjects,
      WriteLocks locks,
      AfterCommit afterCommit) {
    this.entries = entries;
    this.drafts = drafts;
    this.subjects = subjects;
    this.locks = locks;
    this.afterCommit = afterCommit;
  }

  boolean hasEdits(Object entity) {
    Draft draft = drafts.find(entity);
    return draft != null && !draft.edits().isEmpty();
  }

  /** A subject may be deleted before the flush that writes an edit which names it. */
  void deletedSubject(String key, boolean deleted) {
    if (deleted) {
      deletedSubjects.add(key);
    } else {
      deletedSubjects.remove(key);
    }
  }

  void discard() {
    deletedSubjects.clear();
  }

  /** Whether every subject that the entity's edits name has its row. */
  boolean isReady(Inserted inserted) {
    Draft draft = drafts.find(inserted.entity());
    return draft == null
        || draft.edits().stream()
            .flatMap(edit -> Stream.ofNullable(edit.subject()))
            .allMatch(subject -> subjects.resolve(subject).saved());
  }

  void store(List<Inserted> batch) {
    LocalDateTime now = entries.now();
    List<List<Object>> rows = new ArrayList<>();
    batch.forEach(inserted -> rows.addAll(rows(inserted, now)));
    entries.insert(rows);
  }

  private List<List<Object>> rows(Inserted inserted, LocalDateTime now) {
    Hierarchy hierarchy = inserted.type().hierarchy();
    EntityRef entity = new EntityRef(hierarchy.entityType(), inserted.id());
    String tenant =
        Names.text(
            "tenant id",
            Objects.requireNonNullElse(hierarchy.tenantOf(inserted.entity()), ""),
            AclColumn.TENANT_LENGTH);
    List<List<Object>> rows = EntryStore.seeds(entity, inserted.type().spec(), tenant, now);
    Draft draft = drafts.find(inserted.entity());
    if (draft == null || draft.edits().isEmpty()) {
      return rows;
    }
    Map<String, ResolvedSubject> named = new HashMap<>();
    draft
        .replay(subject -> keyOf(subject, named))
        .forEach(
            (route, values) ->
                values.forEach(
                    (subject, value) -> {
                      if (deletedSubjects.contains(subject)) {
                        return;
                      }
                      Optional.ofNullable(named.get(subject)).ifPresent(one -> lock(entity, one));
                      List<Object> edit =
                          EntryStore.row(entity, subject, route, value, false, tenant, now);
                      List<Object> key = AclTable.ENTRY.keyOf(edit);
                      rows.removeIf(seeded -> AclTable.ENTRY.keyOf(seeded).equals(key));
                      rows.add(edit);
                      afterCommit.report(
                          new Edit(route, subject, value).kind(),
                          entity,
                          route,
                          SubjectKeys.parse(subject),
                          null);
                    }));
    afterCommit.add(draft.markWritten());
    return rows;
  }

  private String keyOf(Object subject, Map<String, ResolvedSubject> seen) {
    ResolvedSubject named = subjects.resolve(subject);
    seen.put(named.key(), named);
    return named.key();
  }

  private void lock(EntityRef entity, ResolvedSubject named) {
    if (!named.saved()) {
      throw new IllegalArgumentException(
          "An entry of "
              + Names.plain(entity)
              + " names a "
              + named.subject().type()
              + " that is not persisted; persist it too, and name the managed instance");
    }
    locks.subject(named, false);
  }
}
