package dev.permittable.acl.jpa.decide.model;

import dev.permittable.acl.Access;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** What a history has written so far, in plain collections. A rollback returns to a copy. */
final class Facts {
  static final String EVERYONE = "everyone";

  record Cell(Row row, String attribute) {}

  record Entry(Row row, String route, String subject) {}

  record Link(String from, String to) {}

  /** A direct grant, with a role that listed the action as grantable when it was made. */
  record Direct(String subject, String role, String action) {}

  final Mapping mapping;

  /** The rows that are present. */
  final List<Row> rows = new ArrayList<>();

  /** The rows that a restriction or a soft delete keeps out; their cells and entries stay. */
  final List<Row> hidden = new ArrayList<>();

  /** The last instance of each subject that is hidden or deleted, as a principal would keep it. */
  final Map<Row, Object> principals = new LinkedHashMap<>();

  /** Each attribute as a list: empty for null, and of rows for an association. */
  final Map<Cell, List<?>> cells = new LinkedHashMap<>();

  final Map<Entry, Access> entries = new LinkedHashMap<>();
  final Set<String> roles = new LinkedHashSet<>();
  final Set<String> deletedRoles = new LinkedHashSet<>();
  final Set<String> registered = new LinkedHashSet<>();

  /** From a subject to a role assigned to it, and from a role to one it includes. */
  final Set<Link> memberships = new LinkedHashSet<>();

  /** From a role to an action or wildcard. */
  final Set<Link> grants = new LinkedHashSet<>();

  final Set<Link> grantable = new LinkedHashSet<>();
  final Set<Direct> directGrants = new LinkedHashSet<>();

  /** The ends of those entries and memberships that have one. */
  final Map<Object, Instant> ends = new LinkedHashMap<>();

  /** The memberships that have ended, and have not been assigned or deleted since. */
  final Set<Link> lapsed = new LinkedHashSet<>();

  Facts(Mapping mapping) {
    this.mapping = mapping;
  }

  Facts copy() {
    Facts copy = new Facts(mapping);
    copy.hidden.addAll(hidden);
    copy.principals.putAll(principals);
    copy.rows.addAll(rows);
    copy.cells.putAll(cells);
    copy.entries.putAll(entries);
    copy.roles.addAll(roles);
    copy.deletedRoles.addAll(deletedRoles);
    copy.registered.addAll(registered);
    copy.memberships.addAll(memberships);
    copy.grants.addAll(grants);
    copy.grantable.addAll(grantable);
    copy.directGrants.addAll(directGrants);
    copy.ends.putAll(ends);
    copy.lapsed.addAll(lapsed);
    return copy;
  }

  List<Row> rowsOf(Class<?> type) {
    return rows.stream().filter(row -> type.isAssignableFrom(row.type())).toList();
  }

  /** The values at the end of a dotted path; none if the row or a step is null. */
  List<?> values(Row row, String path) {
    List<?> found = row == null ? List.of() : List.of(row);
    for (String step : path.split("\\.", -1)) {
      found =
          found.stream()
              .flatMap(at -> loaded((Row) at, step).stream())
              .filter(value -> !hidden.contains(value))
              .toList();
    }
    return found;
  }

  /** An attribute as it was written, hidden rows included. */
  List<?> stored(Row row, String attribute) {
    return cells.getOrDefault(new Cell(row, attribute), List.of());
  }

  private List<?> loaded(Row row, String attribute) {
    List<?> stored = stored(row, attribute);
    if (attribute.equals("stage")
        && stored.isEmpty()
        && mapping.stage == Mapping.Stage.NULL_IS_OPEN) {
      return List.of(World.Stage.OPEN);
    }
    return attribute.equals("status") ? stored.stream().map(this::comparable).toList() : stored;
  }

  /** Trailing spaces are no part of a value in a column of fixed width. */
  Object comparable(Object value) {
    return value instanceof String text && mapping.status == Mapping.Status.PADDED
        ? text.stripTrailing()
        : value;
  }

  /** Whether a write to the association could meet a row that Hibernate does not show. */
  boolean holdsHidden(Row row, String association) {
    return stored(row, association).stream().anyMatch(hidden::contains);
  }

  /** Whether an enabled filter keeps the row out of the caller's own query. */
  boolean isFilteredOut(Row row) {
    return mapping.filtered.contains(Declared.root(row.type()).getSimpleName())
        && stored(row, "score").contains(2);
  }

  List<Row> linked(Row row, String path) {
    return values(row, path).stream().map(Row.class::cast).toList();
  }

  /** The row and its ancestors, nearest first. */
  List<Row> chain(Row row) {
    return reach(List.of(row), at -> linked(at, Declared.parent(at.type())));
  }

  Who who(String subject) {
    Row own =
        rows.stream()
            .filter(row -> World.SUBJECTS.contains(row.type()) && row.subject().equals(subject))
            .findFirst()
            .orElse(null);
    return new Who(subject, own, List.of());
  }

  /** The groups and roles that an actor has, however indirectly, by their names as subjects. */
  List<String> rolesAndGroups(Who who) {
    List<String> start = new ArrayList<>();
    start.add(who.subject());
    who.supplied().forEach(role -> start.add("role:" + role));
    if (who.row() != null) {
      for (Row member : reach(List.of(who.row()), this::groups)) {
        start.add(member.subject());
        Declared.roles(member.type())
            .forEach(
                attribute -> values(member, attribute).forEach(role -> start.add("role:" + role)));
      }
    }
    if (who.subject() == null) {
      start.add("role:" + World.ANONYMOUS_ROLE);
    }
    start.removeIf(who::isBarredFrom);
    List<String> all =
        reach(
            start,
            from ->
                targets(memberships, from).stream()
                    .filter(role -> !who.isBarredFrom(role))
                    .toList());
    return all.subList(1, all.size());
  }

  /** Drops what has ended by now, and the ends of what has been deleted. */
  void passTo(Instant now) {
    ends.keySet().removeIf(ending -> !entries.containsKey(ending) && !memberships.contains(ending));
    ends.forEach(
        (ending, end) -> {
          if (!end.isAfter(now)) {
            entries.remove(ending);
            if (ending instanceof Link link && memberships.remove(link)) {
              lapsed.add(link);
            }
          }
        });
    ends.values().removeIf(end -> !end.isAfter(now));
  }

  /** Drops all that names a deleted subject or role. */
  void forget(String subject) {
    entries.keySet().removeIf(entry -> entry.subject().equals(subject));
    directGrants.removeIf(
        direct -> direct.subject().equals(subject) || direct.role().equals(subject));
    for (Set<Link> links : List.of(memberships, lapsed, grants, grantable)) {
      links.removeIf(link -> link.from().equals(subject) || link.to().equals(subject));
    }
  }

  static List<String> targets(Set<Link> links, String from) {
    return links.stream().filter(link -> link.from().equals(from)).map(Link::to).toList();
  }

  static <T> List<T> reach(List<T> start, Function<T, List<T>> next) {
    List<T> found = new ArrayList<>(new LinkedHashSet<>(start));
    for (int i = 0; i < found.size(); i++) {
      next.apply(found.get(i)).stream().filter(more -> !found.contains(more)).forEach(found::add);
    }
    return found;
  }

  List<Row> groups(Row member) {
    return Declared.groups(member.type()).stream()
        .flatMap(name -> linked(member, name).stream())
        .toList();
  }
}
