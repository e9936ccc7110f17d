package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.table.Entry;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/** The entries of a new entity that no session has seen. It knows no clock but the system's. */
public record DraftEntries(Object entity, Draft draft) implements Entries {
  private static final ClassValue<EntitySpec> SPECS =
      new ClassValue<>() {
        @Override
        protected EntitySpec computeValue(Class<?> type) {
          return EntitySpec.of(type);
        }
      };

  public static List<Entry> read(
      EntityRef entity, Map<String, Map<String, Edit>> edits, @Nullable Collection<String> keys) {
    List<Entry> entries = new ArrayList<>();
    edits.forEach(
        (route, bySubject) ->
            bySubject.forEach(
                (key, edit) -> {
                  if (keys == null || keys.contains(key)) {
                    entries.add(
                        new Entry(
                            entity,
                            route,
                            key,
                            Objects.requireNonNull(edit.value()),
                            Access.UNSET,
                            Permission.Origin.EDITED,
                            null,
                            null,
                            edit.end()));
                  }
                }));
    return entries;
  }

  public static List<String> keys(List<Entry> entries, Set<String> except, int offset, int limit) {
    return entries.stream()
        .map(Entry::subjectKey)
        .filter(key -> !except.contains(key))
        .distinct()
        .sorted()
        .skip(offset)
        .limit(limit)
        .toList();
  }

  @Override
  public EntityRef ref() {
    Object id = Beans.id(entity);
    return new EntityRef(
        TypeNames.ofEntity(entity.getClass()), isPlain(id) ? String.valueOf(id) : null);
  }

  @Override
  public EntitySpec spec() {
    return SPECS.get(entity.getClass());
  }

  @Override
  public String resolve(String route) {
    return spec().aliases().getOrDefault(route, route);
  }

  @Override
  public String keyOf(Object subject) {
    if (subject instanceof Subject) {
      return subject.toString();
    }
    Class<?> type = MappedUnit.classOf(subject);
    if (!type.isAnnotationPresent(Permitted.class)) {
      throw TypeNames.notASubject(type);
    }
    String name = TypeNames.ofSubject(type);
    Object id =
        subject instanceof HibernateProxy proxy
            ? proxy.getHibernateLazyInitializer().getInternalIdentifier()
            : Beans.id(subject);
    if (isPlain(id)) {
      return Subject.of(name, String.valueOf(id)).toString();
    }
    boolean unsaved = id == null && Beans.hasGeneratedId(type);
    if (!unsaved && spec().maskSubjects().anyMatch(key -> key.startsWith(name + ':'))) {
      throw new IllegalStateException(
          "A new entity cannot read the id of "
              + name
              + " without a persistence unit; use acl.on(entity), or persist the entity first");
    }
    return ResolvedSubject.placeholder(name, subject).toString();
  }

  private static boolean isPlain(@Nullable Object id) {
    return (id instanceof Number && !(id instanceof BigDecimal))
        || id instanceof String
        || id instanceof UUID;
  }

  @Override
  public @Nullable Access value(String route, @Nullable Object subject) {
    return draft
        .values(this::keyOf, Clock.systemUTC())
        .getOrDefault(route, Map.of())
        .get(subject == null ? SubjectKeys.EVERYONE : keyOf(subject));
  }

  @Override
  public List<Entry> read(@Nullable Collection<String> keys, boolean lock) {
    return read(ref(), draft.lasting(this::keyOf, Clock.systemUTC()), keys);
  }

  @Override
  public List<String> keys(Set<String> except, int offset, int limit) {
    return keys(read(null, false), except, offset, limit);
  }

  @Override
  public Optional<Subject> find(Subject subject) {
    throw new IllegalStateException(
        "A new entity has no database to look subjects up in; use acl.on(entity)");
  }

  @Override
  public void edit(Edit edit) {
    Optional.ofNullable(edit.subject()).ifPresent(this::keyOf);
    draft.add(edit.onRoute(spec().declared(resolve(edit.route())).route()));
  }

  @Override
  public void resetAll() {
    draft.clear();
  }
}
