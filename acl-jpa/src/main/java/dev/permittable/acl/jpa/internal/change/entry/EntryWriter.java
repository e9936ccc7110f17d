package dev.permittable.acl.jpa.internal.change.entry;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.session.pending.AfterCommit;
import dev.permittable.acl.jpa.internal.session.pending.Draft;
import dev.permittable.acl.jpa.internal.session.pending.Drafts;
import dev.permittable.acl.jpa.internal.session.pending.Edit;
import dev.permittable.acl.jpa.internal.session.pending.PendingRows;
import dev.permittable.acl.jpa.internal.session.pending.WriteLocks;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies one edit to some entities. Everything that can be refused is, before anything changes.
 */
public record EntryWriter(
    Model model,
    SessionAccess access,
    EntityResolver entities,
    SubjectResolver subjects,
    Drafts drafts,
    WriteLocks locks,
    PendingRows pending,
    EntryStore store,
    AfterCommit afterCommit) {
  /** The entities of an edit: those with a draft, and those with a row, in the order of locking. */
  private record Targets(List<ResolvedEntity> fresh, List<ResolvedEntity> stored) {}

  void edit(Collection<?> given, Edit asked) {
    Targets targets = targets(given);
    Edit edit = asked.onRoute(model.resolve(asked.route()));
    Stream.concat(targets.fresh().stream(), targets.stored().stream())
        .forEach(entity -> entity.type().spec().declared(edit.route()));
    Object subject = edit.subject();
    ResolvedSubject named = subject == null ? null : subjects.resolve(subject);
    // An unset entry can lift a denial of the mask.
    boolean gives = edit.value() == Access.ALLOW || edit.value() == Access.UNSET;
    if (!targets.stored().isEmpty()) {
      access.requireTransaction();
      if (named != null && !named.saved() && !access.entityManager().contains(named.entity())) {
        named.identified();
      }
      lock(targets.stored(), gives);
    }
    if (named != null && named.saved() && edit.value() != null && access.inTransaction()) {
      locks.subject(named, gives);
    }
    // The drafts come first, because the flush that an unsaved subject needs also writes them.
    targets.fresh().forEach(entity -> drafts.of(entity.instance()).add(edit));
    if (access.inTransaction()) {
      targets.fresh().forEach(entity -> pending.secure(entity.instance()));
    }
    if (!targets.stored().isEmpty()) {
      write(targets.stored(), edit, subject == null ? null : subjects.saved(subject));
    }
  }

  private void write(List<ResolvedEntity> stored, Edit edit, @Nullable ResolvedSubject named) {
    pending.beginWrite();
    String key = named == null ? SubjectKeys.EVERYONE : named.key();
    String tenant = access.tenant();
    LocalDateTime now = store.now();
    Instant end = edit.end();
    List<List<Object>> puts = new ArrayList<>();
    List<List<Object>> deletes = new ArrayList<>();
    for (ResolvedEntity entity : stored) {
      EntitySpec spec = entity.type().spec();
      EntityRef ref = entities.ref(entity);
      Access edited = edit.value();
      Access value = edited != null ? edited : spec.declared(edit.route()).maskValue(key);
      boolean kept = edited != null || (spec.seed() && value != Access.UNSET);
      List<Object> row = EntryStore.row(ref, key, edit.route(), value, edited == null, tenant, now);
      (kept ? puts : deletes).add(end == null ? row : Times.withEnd(row, end));
      afterCommit.report(
          edit.kind(), ref, edit.route(), named == null ? null : named.subject(), null);
    }
    store.put(puts, end != null);
    store.delete(deletes);
  }

  void resetAll(Collection<?> given) {
    Targets targets = targets(given);
    if (!targets.stored().isEmpty()) {
      access.requireTransaction();
      lock(targets.stored(), false);
    }
    targets.fresh().forEach(entity -> drafts.of(entity.instance()).clear());
    if (targets.stored().isEmpty()) {
      return;
    }
    pending.beginWrite();
    LocalDateTime now = store.now();
    Map<Hierarchy, List<List<Object>>> seeds = new HashMap<>();
    for (ResolvedEntity entity : targets.stored()) {
      EntityRef ref = entities.ref(entity);
      seeds
          .computeIfAbsent(entity.hierarchy(), key -> new ArrayList<>())
          .addAll(EntryStore.seeds(ref, entity.type().spec(), access.tenant(), now));
      afterCommit.report(Change.Kind.RESET_ALL, ref, null, null, null);
    }
    ids(targets.stored())
        .forEach(
            (hierarchy, ids) ->
                store.resetAll(
                    hierarchy.entityType(), ids, seeds.getOrDefault(hierarchy, List.of())));
  }

  /** Gives the managed copy that {@code merge} returned the edits made on its original. */
  public void merged(Object original, Object copy) {
    Draft draft = drafts.find(original);
    if (draft == null || draft.edits().isEmpty()) {
      return;
    }
    if (entities.resolved(copy).state() == ResolvedEntity.State.NEW) {
      drafts.of(copy).share(draft);
      pending.secure(copy);
    } else {
      // What the original's own insert has written may since have been overwritten.
      pending.write();
      draft.edits().forEach(edit -> edit(List.of(copy), edit));
      afterCommit.add(draft.markWritten());
    }
  }

  /** The entity's row is deleted. If it is persisted again, it must not get the old edits back. */
  public void deleted(Draft draft) {
    afterCommit.add(draft.setAside());
  }

  /** Keeps other writers off the entities until the transaction ends. */
  void lock(List<ResolvedEntity> stored, boolean gives) {
    ids(stored).forEach((hierarchy, ids) -> locks.entities(hierarchy, ids, gives));
  }

  /** The entity with its row written, for a change that rests on the entries that it has. */
  ResolvedEntity stored(Object given) {
    pending.beginWrite();
    ResolvedEntity entity = entities.own(given);
    if (entity.state() == ResolvedEntity.State.NEW && access.manages(entity.instance())) {
      access.flush();
      pending.write();
      entity = entities.own(given);
    }
    if (entity.state() == ResolvedEntity.State.NEW) {
      throw new IllegalArgumentException(
          "The " + entity.type().javaClass().getSimpleName() + " is not stored; persist it first");
    }
    return entity;
  }

  private Targets targets(Collection<?> given) {
    List<ResolvedEntity> resolved = entities.resolvedAll(given);
    entities.confirmSpellings(resolved);
    List<ResolvedEntity> fresh = new ArrayList<>();
    Map<EntityRef, ResolvedEntity> stored =
        new TreeMap<>(Comparator.comparing(EntityRef::type).thenComparing(EntityRef::id));
    for (ResolvedEntity entity : resolved) {
      if (entity.state() == ResolvedEntity.State.GONE) {
        throw WriteLocks.gone(entities.ref(entity));
      } else if (entity.state() == ResolvedEntity.State.NEW) {
        fresh.add(entity);
      } else {
        stored.put(entities.ref(entity), entity);
      }
    }
    return new Targets(fresh, List.copyOf(stored.values()));
  }

  private Map<Hierarchy, List<String>> ids(List<ResolvedEntity> stored) {
    Map<Hierarchy, List<String>> ids = new LinkedHashMap<>();
    for (ResolvedEntity entity : stored) {
      ids.computeIfAbsent(entity.hierarchy(), key -> new ArrayList<>())
          .add(entities.ref(entity).id());
    }
    return ids;
  }
}
