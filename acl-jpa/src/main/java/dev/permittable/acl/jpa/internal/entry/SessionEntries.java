package dev.permittable.acl.jpa.internal.entry;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.internal.check.Memory;
import dev.permittable.acl.jpa.internal.check.Node;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.session.Draft;
import dev.permittable.acl.jpa.internal.session.Edit;
import dev.permittable.acl.jpa.internal.session.Loader;
import dev.permittable.acl.jpa.internal.session.Who;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.store.Entry;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entries of an entity in any state, seen through a session. */
final class SessionEntries implements Entries {
  private final Work work;
  private final Object entity;

  SessionEntries(Work work, Object entity) {
    this.work = work;
    this.entity = entity;
  }

  private Node node() {
    return Memory.of(work).nodes().resolved(entity);
  }

  @Override
  public EntityRef ref() {
    return Memory.of(work).nodes().ref(node());
  }

  @Override
  public EntitySpec spec() {
    return node().type().spec();
  }

  @Override
  public String resolve(String route) {
    return work.model().resolve(route);
  }

  @Override
  public String keyOf(Object subject) {
    return work.subjects().keyOf(subject);
  }

  @Override
  public @Nullable Access value(String route, @Nullable Object subject) {
    Node node = node();
    Who who = subject == null ? null : work.subjects().resolve(subject);
    return node.state() == Node.State.NEW
        ? drafted(node)
            .getOrDefault(route, Map.of())
            .get(who == null ? SubjectKeys.EVERYONE : who.key())
        : Memory.of(work).stored(node, route, who);
  }

  @Override
  public List<Entry> read(@Nullable Collection<String> keys, boolean lock) {
    Node node = node();
    EntityRef ref = ref();
    if (node.state() == Node.State.NEW) {
      return DraftEntries.read(ref, drafted(node), keys);
    }
    Jdbc jdbc = work.jdbc();
    if (lock) {
      work.beginWrite();
      work.locks().entities(node.hierarchy(), List.of(Objects.requireNonNull(ref.id())));
    }
    if (node.state() == Node.State.GONE) {
      return List.of();
    }
    Sql tail = Sql.of(lock && jdbc.vendor().locksGaps() ? jdbc.vendor().exclusiveLock() : "");
    List<Sql> chunks =
        keys == null
            ? List.of(Sql.TRUE)
            : Jdbc.chunks(keys).stream().map(chunk -> jdbc.in("subject", chunk)).toList();
    return chunks.stream()
        .flatMap(chunk -> work.entries().read(EntryStore.of(ref).and(chunk), tail).stream())
        .toList();
  }

  @Override
  public List<String> keys(Set<String> except, int offset, int limit) {
    Node.State state = node().state();
    if (state == Node.State.NEW || state == Node.State.GONE) {
      return DraftEntries.keys(read(null, false), except, offset, limit);
    }
    Jdbc jdbc = work.jdbc();
    return jdbc.texts(
        Sql.of(
            "select distinct subject from "
                + jdbc.name(AclTable.ENTRY)
                + " where ? and ? and ? order by subject?",
            EntryStore.of(ref()),
            jdbc.in("subject", except).not(),
            jdbc.in("route", spec().routes().keySet()),
            Jdbc.page(offset, limit)));
  }

  @Override
  public Optional<Subject> find(Subject asked) {
    Who who = work.subjects().resolve(asked);
    Hierarchy hierarchy = who.hierarchy();
    boolean found;
    if (asked.isRole()) {
      found =
          work.locks()
              .isDeleted(asked.id(), "")
              .map(deleted -> !deleted)
              .orElseGet(() -> isNamed(who));
    } else if (hierarchy != null) {
      Object loaded =
          who.entity() != null ? who.entity() : new Loader(work, hierarchy).one(who.subject().id());
      found = loaded != null && Model.classOf(loaded).isAnnotationPresent(Permitted.class);
    } else {
      found =
          work.unit().settings().outsideTypes().contains(asked.type())
              || work.model().classes().stream()
                  .flatMap(type -> type.spec().maskSubjects())
                  .anyMatch(key -> key.startsWith(asked.type() + ':'))
              || isNamed(who);
    }
    return found ? Optional.of(who.subject()) : Optional.empty();
  }

  private boolean isNamed(Who who) {
    return spec().names(who.key()) || !read(List.of(who.key()), false).isEmpty();
  }

  @Override
  public void edit(Edit edit) {
    new EntryWriter(work, List.of(entity)).edit(edit);
  }

  @Override
  public void resetAll() {
    new EntryWriter(work, List.of(entity)).resetAll();
  }

  private Map<String, Map<String, Access>> drafted(Node node) {
    Draft draft = work.unit().drafts().find(node.instance());
    return draft == null ? Map.of() : draft.replay(this::keyOf);
  }
}
