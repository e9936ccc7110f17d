package dev.permittable.acl.jpa.internal.change.entry;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.HasPermissions;
import dev.permittable.acl.jpa.internal.declared.GeneratedIds;
import dev.permittable.acl.jpa.internal.session.PerSession;
import dev.permittable.acl.jpa.internal.session.pending.DraftEntries;
import dev.permittable.acl.jpa.internal.session.pending.Edit;
import dev.permittable.acl.jpa.internal.session.pending.EntityLink;
import dev.permittable.acl.jpa.internal.session.pending.Entries;
import dev.permittable.acl.jpa.internal.table.Entry;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** An entity's entries laid over its mask. Each call finds out anew where they are kept. */
public final class EntityPermissions extends Editor implements Permissions {
  private final Object entity;

  /** Null when reached from the entity itself, through its link. */
  private final @Nullable PerSession<SessionEntries> session;

  public EntityPermissions(Object entity, @Nullable PerSession<SessionEntries> session) {
    this.entity = entity;
    this.session = session;
  }

  public static Permissions own(HasPermissions entity) {
    Hibernate.initialize(entity);
    EntityPermissions permissions = new EntityPermissions(Hibernate.unproxy(entity), null);
    permissions.linked();
    return permissions;
  }

  private <T> T with(Function<Entries, T> action) {
    return session == null
        ? action.apply(linked())
        : session.call(current -> action.apply(current.of(entity)));
  }

  private Entries linked() {
    EntityLink link = EntityLink.of(entity);
    Entries managed = link == null ? null : link.managedEntries(entity);
    if (managed != null) {
      return managed;
    }
    if (link == null || link.wasEverAttached() || GeneratedIds.isSet(entity)) {
      throw new IllegalStateException(
          "This "
              + entity.getClass().getSimpleName()
              + " is detached or deleted, so it cannot reach its permissions by itself;"
              + " use acl.on(entity), or the instance that an open entity manager holds");
    }
    return new DraftEntries(entity, link.draft());
  }

  @Override
  public EntityRef entity() {
    return with(Entries::ref);
  }

  @Override
  public Set<String> routes() {
    return with(entries -> entries.spec().routes().keySet());
  }

  @Override
  public List<String> implied(String route) {
    return with(entries -> entries.spec().implied(entries.resolve(route)));
  }

  @Override
  public @Nullable Boolean permission(String route) {
    return answer(with(entries -> value(entries, route, null)));
  }

  @Override
  public @Nullable Boolean permission(String route, @Nullable Object subject) {
    return subject == null ? null : answer(with(entries -> value(entries, route, subject)));
  }

  private static Access value(Entries entries, String route, @Nullable Object subject) {
    RouteSpec spec = entries.spec().routes().get(entries.resolve(route));
    String key = subject == null ? SubjectKeys.EVERYONE : entries.keyOf(subject);
    return spec == null
        ? Access.UNSET
        : Objects.requireNonNullElse(entries.value(spec.route(), subject), spec.maskValue(key));
  }

  private static @Nullable Boolean answer(Access value) {
    return value == Access.UNSET ? null : Boolean.valueOf(value == Access.ALLOW);
  }

  @Override
  public Iterator<Permission> iterator() {
    return with(entries -> merged(entries, null, false)).iterator();
  }

  @Override
  public List<Subject> subjects(int offset, int limit) {
    Jdbc.page(offset, limit);
    return with(
        entries -> {
          Set<String> except = new HashSet<>(Set.of(SubjectKeys.EVERYONE));
          List<String> inMask = entries.spec().maskSubjects().filter(except::add).toList();
          List<String> page = new ArrayList<>(inMask.stream().skip(offset).limit(limit).toList());
          page.addAll(
              entries.keys(except, Math.max(0, offset - inMask.size()), limit - page.size()));
          return page.stream().map(Subject::parse).toList();
        });
  }

  @Override
  public List<Permission> entries(Collection<Subject> subjects) {
    return with(entries -> merged(entries, keys(entries, subjects), false));
  }

  @Override
  public List<Permission> lockEntries(Collection<Subject> subjects) {
    return with(entries -> merged(entries, keys(entries, subjects), true));
  }

  private static Set<String> keys(Entries entries, Collection<Subject> subjects) {
    return Stream.concat(Stream.of(SubjectKeys.EVERYONE), subjects.stream().map(entries::keyOf))
        .collect(Collectors.toSet());
  }

  private static List<Permission> merged(
      Entries entries, @Nullable Set<String> keys, boolean lock) {
    Map<String, List<Entry>> byRoute =
        entries.read(keys, lock).stream().collect(Collectors.groupingBy(Entry::route));
    EntityRef entity = entries.ref();
    List<Permission> merged = new ArrayList<>();
    for (RouteSpec route : entries.spec().routes().values()) {
      Map<String, Entry> bySubject =
          new TreeMap<>(
              Comparator.<String, Boolean>comparing(key -> !key.equals(SubjectKeys.EVERYONE))
                  .thenComparing(Comparator.naturalOrder()));
      route
          .mask()
          .forEach(
              (key, value) -> {
                if (keys == null || keys.contains(key)) {
                  bySubject.put(
                      key,
                      new Entry(
                          entity,
                          route.route(),
                          key,
                          value,
                          value,
                          Permission.Origin.MASK,
                          null,
                          null,
                          null));
                }
              });
      byRoute
          .getOrDefault(route.route(), List.of())
          .forEach(entry -> bySubject.put(entry.subjectKey(), entry.under(route)));
      merged.addAll(bySubject.values());
    }
    return Collections.unmodifiableList(merged);
  }

  @Override
  public Optional<Subject> findSubject(Subject subject) {
    return with(entries -> entries.find(subject));
  }

  @Override
  void edit(Edit edit) {
    with(
        entries -> {
          entries.edit(edit);
          return entries;
        });
  }

  @Override
  public void resetAll() {
    with(
        entries -> {
          entries.resetAll();
          return entries;
        });
  }
}
