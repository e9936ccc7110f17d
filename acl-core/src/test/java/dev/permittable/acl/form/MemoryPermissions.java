package dev.permittable.acl.form;

import dev.permittable.acl.Access;
import dev.permittable.acl.Decision.Cause;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.PermissionEditor;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Entries in a map, since this module has no database. acl-spring tests the form on a real one. */
final class MemoryPermissions implements Permissions {
  static final String SHOW = "articles#show";
  static final String EDIT = "articles#edit";
  static final Subject ANN = Subject.of("User", "1");
  static final Subject BOB = Subject.of("User", "2");
  static final Subject EDITOR = Subject.role("editor");

  private record Entry(
      EntityRef entity,
      String route,
      Subject subject,
      Access value,
      Access maskValue,
      Origin origin,
      Instant createdAt,
      Instant updatedAt,
      Instant expiresAt)
      implements Permission {}

  final Map<CellKey, Access> stored = new HashMap<>();
  final Map<CellKey, Instant> ends = new HashMap<>();
  final Set<Subject> existing = new HashSet<>(Set.of(ANN, BOB, EDITOR));
  final Set<String> routes = new LinkedHashSet<>(List.of(SHOW, EDIT));
  int lookUps;
  private Instant nextEnd;

  private final Map<CellKey, Access> mask =
      Map.of(new CellKey(null, SHOW), Access.ALLOW, new CellKey(ANN, EDIT), Access.ALLOW);
  private final EntityRef entity;

  MemoryPermissions(String id) {
    entity = new EntityRef("Article", id);
  }

  PermissionForm form() {
    return PermissionForm.of(this, new Right(true, Cause.OWN_ENTRY, "acl#manage", entity));
  }

  @Override
  public EntityRef entity() {
    return entity;
  }

  @Override
  public Set<String> routes() {
    return routes;
  }

  @Override
  public Boolean permission(String route) {
    return permission(route, null);
  }

  @Override
  public Boolean permission(String route, Object subject) {
    Access value = entry(new CellKey((Subject) subject, route)).value();
    return value == Access.UNSET ? null : Boolean.valueOf(value == Access.ALLOW);
  }

  @Override
  public List<Subject> subjects(int offset, int limit) {
    return keys()
        .map(CellKey::subject)
        .filter(Objects::nonNull)
        .distinct()
        .sorted(Comparator.comparing(Subject::toString))
        .skip(offset)
        .limit(limit)
        .toList();
  }

  @Override
  public List<Permission> entries(Collection<Subject> subjects) {
    return keys()
        .filter(key -> key.subject() == null || subjects.contains(key.subject()))
        .map(this::entry)
        .toList();
  }

  @Override
  public List<Permission> lockEntries(Collection<Subject> subjects) {
    return entries(subjects);
  }

  @Override
  public Optional<Subject> findSubject(Subject subject) {
    lookUps++;
    return Optional.of(subject).filter(existing::contains);
  }

  @Override
  public Iterator<Permission> iterator() {
    return keys().map(this::entry).iterator();
  }

  @Override
  public void allow(String route) {
    allow(route, null);
  }

  @Override
  public void allow(String route, Object subject) {
    put(new CellKey((Subject) subject, route), Access.ALLOW);
  }

  @Override
  public void deny(String route) {
    deny(route, null);
  }

  @Override
  public void deny(String route, Object subject) {
    put(new CellKey((Subject) subject, route), Access.DENY);
  }

  @Override
  public void unset(String route) {
    unset(route, null);
  }

  @Override
  public void unset(String route, Object subject) {
    put(new CellKey((Subject) subject, route), Access.UNSET);
  }

  @Override
  public void reset(String route) {
    reset(route, null);
  }

  @Override
  public void reset(String route, Object subject) {
    put(new CellKey((Subject) subject, route), null);
  }

  @Override
  public void resetAll() {
    stored.clear();
    ends.clear();
  }

  /** The end is for the next write alone, which is how the form uses it. */
  @Override
  public PermissionEditor until(Instant end) {
    nextEnd = end;
    return this;
  }

  private void put(CellKey key, Access value) {
    stored.compute(key, (same, old) -> value);
    ends.compute(key, (same, old) -> nextEnd);
    nextEnd = null;
  }

  private Stream<CellKey> keys() {
    return Stream.concat(mask.keySet().stream(), stored.keySet().stream()).distinct();
  }

  private Permission entry(CellKey key) {
    Access standard = mask.getOrDefault(key, Access.UNSET);
    Permission.Origin origin =
        stored.containsKey(key) ? Permission.Origin.EDITED : Permission.Origin.MASK;
    return new Entry(
        entity,
        key.route(),
        key.subject(),
        stored.getOrDefault(key, standard),
        standard,
        origin,
        null,
        null,
        ends.get(key));
  }
}
