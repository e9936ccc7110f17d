package dev.permittable.acl.jpa.internal.entry;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.check.Memory;
import dev.permittable.acl.jpa.internal.check.Node;
import dev.permittable.acl.jpa.internal.check.Nodes;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.session.Edit;
import dev.permittable.acl.jpa.internal.session.Locks;
import dev.permittable.acl.jpa.internal.session.Who;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies one edit to some entities. Everything that can be refused is, before anything changes.
 */
final class EntryWriter {
  private record Stored(EntityRef ref, EntitySpec spec) {}

  private final Work work;
  private final List<Node> fresh = new ArrayList<>();
  private final Map<Hierarchy, Map<String, Stored>> stored =
      new TreeMap<>(Comparator.comparing(Hierarchy::entityType));

  EntryWriter(Work work, Collection<?> entities) {
    this.work = work;
    Nodes nodes = Memory.nodesOf(work);
    entities.forEach(nodes::of);
    List<Node> resolved = entities.stream().map(nodes::resolved).toList();
    nodes.confirmSpellings(resolved);
    for (Node node : resolved) {
      EntityRef ref = nodes.ref(node);
      if (node.state() == Node.State.GONE) {
        throw Locks.gone(ref);
      } else if (node.state() == Node.State.NEW) {
        fresh.add(node);
      } else {
        stored
            .computeIfAbsent(node.hierarchy(), key -> new TreeMap<>())
            .put(ref.id(), new Stored(ref, node.type().spec()));
      }
    }
  }

  void edit(Edit asked) {
    Edit edit = new Edit(work.model().resolve(asked.route()), asked.subject(), asked.value());
    specs().forEach(spec -> spec.declared(edit.route()));
    Object subject = edit.subject();
    Who who = subject == null ? null : work.subjects().resolve(subject);
    // The drafts come first, because the flush that an unsaved subject needs also writes them.
    if (!stored.isEmpty()) {
      work.requireTransaction();
      if (who != null && !who.saved() && !work.entityManager().contains(who.entity())) {
        who.identified();
      }
      lock();
    }
    if (who != null
        && who.saved()
        && edit.value() != null
        && work.session().isTransactionInProgress()) {
      work.locks().subject(who);
    }
    fresh.forEach(node -> work.unit().drafts().of(node.instance()).edits().add(edit));
    if (!stored.isEmpty()) {
      store(edit, subject == null ? null : work.subjects().saved(subject));
    }
  }

  private void store(Edit edit, @Nullable Who who) {
    work.beginWrite();
    String key = who == null ? SubjectKeys.EVERYONE : who.key();
    String tenant = work.tenant();
    LocalDateTime now = work.now();
    List<List<Object>> puts = new ArrayList<>();
    List<List<Object>> deletes = new ArrayList<>();
    for (Stored entity : all()) {
      Access edited = edit.value();
      Access value = edited != null ? edited : entity.spec().declared(edit.route()).maskValue(key);
      boolean kept = edited != null || (entity.spec().seed() && value != Access.UNSET);
      (kept ? puts : deletes)
          .add(EntryStore.row(entity.ref(), key, edit.route(), value, edited == null, tenant, now));
      work.report(
          edit.kind(), entity.ref(), edit.route(), who == null ? null : who.subject(), null);
    }
    work.entries().put(puts);
    work.writer().delete(AclTable.ENTRY, deletes);
  }

  void resetAll() {
    if (!stored.isEmpty()) {
      work.requireTransaction();
      lock();
    }
    fresh.forEach(node -> work.unit().drafts().of(node.instance()).edits().clear());
    if (stored.isEmpty()) {
      return;
    }
    work.beginWrite();
    stored.forEach(
        (hierarchy, entities) ->
            work.entries().purgeEntities(hierarchy.entityType(), entities.keySet(), true));
    LocalDateTime now = work.now();
    work.writer()
        .insert(
            AclTable.ENTRY,
            all().stream()
                .flatMap(
                    entity ->
                        EntryStore.seeds(entity.ref(), entity.spec(), work.tenant(), now).stream())
                .toList());
    all().forEach(entity -> work.report(Change.Kind.RESET_ALL, entity.ref(), null, null, null));
  }

  private void lock() {
    stored.forEach((hierarchy, entities) -> work.locks().entities(hierarchy, entities.keySet()));
  }

  private List<Stored> all() {
    return stored.values().stream().flatMap(entities -> entities.values().stream()).toList();
  }

  private Stream<EntitySpec> specs() {
    return Stream.concat(
        fresh.stream().map(node -> node.type().spec()), all().stream().map(Stored::spec));
  }
}
