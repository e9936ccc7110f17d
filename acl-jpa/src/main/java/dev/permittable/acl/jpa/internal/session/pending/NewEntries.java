package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.AclColumn;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Times;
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
  /** An entity whose row has been inserted, and the moment at which it was persisted. */
  record Inserted(EntityClass type, Object entity, String id, long moment) {
    Inserted spelt(String stored) {
      return new Inserted(type, entity, stored, moment);
    }
  }

  /** An edit, and the key of its subject. */
  private record Keyed(String subject, Edit edit) {}

  /** A row that goes into the history, and the moment that tells its author. */
  private record Dated(List<Object> row, long moment) {}

  private final Set<String> deletedSubjects = new HashSet<>();
  private final EntryStore entries;
  private final Drafts drafts;
  private final SubjectResolver subjects;
  private final WriteLocks locks;
  private final AfterCommit afterCommit;
  private final WrittenDrafts written;
  private final ChangeAuthor author;

  public NewEntries(
      EntryStore entries,
      Drafts drafts,
      SubjectResolver subjects,
      WriteLocks locks,
      AfterCommit afterCommit,
      WrittenDrafts written,
      ChangeAuthor author) {
    this.entries = entries;
    this.drafts = drafts;
    this.subjects = subjects;
    this.locks = locks;
    this.afterCommit = afterCommit;
    this.written = written;
    this.author = author;
  }

  /** Spent edits count while a rollback may have given them back. */
  boolean mayHaveEdits(Object entity) {
    Draft draft = drafts.find(entity);
    return draft != null && (!draft.edits().isEmpty() || written.isDoubted());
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
    List<Dated> permanent = new ArrayList<>();
    List<Dated> ending = new ArrayList<>();
    for (Inserted inserted : batch) {
      Hierarchy hierarchy = inserted.type().hierarchy();
      EntityRef entity = new EntityRef(hierarchy.entityType(), inserted.id());
      String tenant =
          Names.text(
              "tenant id",
              Objects.requireNonNullElse(
                  hierarchy.rows().restrictions().tenantOf(inserted.entity()), ""),
              AclColumn.TENANT_LENGTH);
      List<List<Object>> seeds = EntryStore.seeds(entity, inserted.type().spec(), tenant, now);
      for (Keyed keyed : edits(inserted, entity)) {
        Edit edit = keyed.edit();
        List<Object> row =
            EntryStore.row(
                entity,
                keyed.subject(),
                edit.route(),
                Objects.requireNonNull(edit.value()),
                false,
                tenant,
                now);
        long moment = author.orElse(edit.moment(), inserted.moment());
        if (edit.end() != null) {
          ending.add(new Dated(Times.withEnd(row, edit.end()), moment));
        } else if (entries
            .records()) { // Written over its seed, which the history then shows as the old value.
          permanent.add(new Dated(row, moment));
        } else {
          seeds.removeIf(seed -> AclTable.ENTRY.keyOf(seed).equals(AclTable.ENTRY.keyOf(row)));
          rows.add(row);
        }
        afterCommit.report(
            edit.kind(), entity, edit.route(), SubjectKeys.parse(keyed.subject()), null);
      }
      rows.addAll(seeds);
    }
    entries.insert(rows);
    put(permanent, false);
    put(ending, true);
  }

  private void put(List<Dated> rows, boolean ending) {
    author.inTurn(
        rows, Dated::moment, some -> entries.put(some.stream().map(Dated::row).toList(), ending));
  }

  /** The edits that are left of the entity's draft, with their subjects locked. */
  private List<Keyed> edits(Inserted inserted, EntityRef entity) {
    Draft draft = drafts.find(inserted.entity());
    if (draft == null || draft.edits().isEmpty()) {
      return List.of();
    }
    Map<String, ResolvedSubject> named = new HashMap<>();
    List<Keyed> edits = new ArrayList<>();
    for (Map<String, Edit> onRoute : draft.replay(subject -> keyOf(subject, named)).values()) {
      onRoute.forEach(
          (subject, edit) -> {
            if (!deletedSubjects.contains(subject)) {
              Optional.ofNullable(named.get(subject)).ifPresent(one -> lock(entity, one));
              edits.add(new Keyed(subject, edit));
            }
          });
    }
    written.add(inserted.type().hierarchy(), inserted.id(), draft);
    return edits;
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
