package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdCriteria;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.ValueColumn;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.table.database.ColumnType;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the subjects whose own attributes name certain groups or roles, giving up past a bound. */
record MemberLookup(Model model, Jdbc jdbc, SessionAccess access, EntityLoader loader, int most) {
  /** The keys of the direct members, and perhaps others; null if SQL cannot give them all. */
  @Nullable List<String> of(Set<String> groupsAndRoles) {
    List<String> members = new ArrayList<>();
    for (EntityClass type : model.classes()) {
      if (!type.groups().stream().allMatch(path -> addByGroup(type, path, groupsAndRoles, members))
          || !type.roles().stream()
              .allMatch(path -> addByRole(type, path, groupsAndRoles, members))) {
        return null;
      }
    }
    return members;
  }

  private boolean addByGroup(
      EntityClass type, AttributePath path, Set<String> keys, List<String> members) {
    Hierarchy target = Objects.requireNonNull(model.find(path.endClass())).hierarchy();
    List<String> ids =
        SubjectLookups.idsOf(target.subjectType(), keys).stream()
            .filter(target.rows().columns(jdbc)::canHold)
            .toList();
    IdCriteria criteria = new IdCriteria(access.entityManager().getCriteriaBuilder(), target.ids());
    return ids.isEmpty() || add(type, path, end -> criteria.isAmong(end, ids), members);
  }

  private boolean addByRole(
      EntityClass type, AttributePath path, Set<String> keys, List<String> members) {
    List<String> roles = SubjectLookups.idsOf("role", keys);
    if (roles.isEmpty()) {
      return true;
    }
    ValueColumn column = Objects.requireNonNull(path.column());
    Class<?> held = path.endClass();
    ColumnType stored = column.type(jdbc);
    Map<String, List<String>> codes = type.roleCodes(path);
    List<String> wanted =
        codes.isEmpty()
            ? roles
            : codes.keySet().stream()
                .filter(code -> !Collections.disjoint(codes.get(code), roles))
                .toList();
    boolean numbered = Number.class.isAssignableFrom(held);
    boolean comparable =
        numbered
            || held.isEnum()
            || (held == String.class && stored.kind() != ColumnType.Kind.PADDED);
    if (!comparable || column.isConverted() || column.hasUserType()) {
      return false;
    }
    List<?> values =
        held.isEnum()
            ? Stream.of(held.getEnumConstants())
                .filter(constant -> wanted.contains(((Enum<?>) constant).name()))
                .toList()
            : numbered
                ? wanted.stream().map(Long::valueOf).toList()
                : wanted.stream().filter(stored::accepts).toList();
    return values.isEmpty()
        || add(type, path, end -> (numbered ? end.as(Long.class) : end).in(values), members);
  }

  private boolean add(
      EntityClass type,
      AttributePath path,
      Function<Path<?>, Predicate> test,
      List<String> members) {
    if (!access.flushesBeforeQueries()
        && access.managedEntities().stream().anyMatch(type.javaClass()::isInstance)) {
      // A member that the session holds may have joined in memory only.
      return false;
    }
    List<String> found = loader.ids(type, most + 1, (root, query) -> test.apply(end(root, path)));
    found.forEach(id -> members.add(type.hierarchy().subjectKey(id)));
    return found.size() <= most;
  }

  private static Path<?> end(From<?, ?> root, AttributePath path) {
    From<?, ?> at = root;
    for (AttributePath.Step step : path.steps()) {
      if (!step.joins()
          && path.column() != null
          && step.equals(path.steps().get(path.steps().size() - 1))) {
        return at.get(step.name());
      }
      at = at.join(step.name());
    }
    return at;
  }
}
