package dev.permittable.acl.form;

import dev.permittable.acl.Access;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Subject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entries of everyone and of some subjects, by route, as they were read at one moment. */
final class Grid {
  private final List<String> routes;
  private final List<@Nullable Subject> subjects = new ArrayList<>();
  private final Map<CellKey, Permission> entries = new HashMap<>();

  Grid(Collection<String> routes, Collection<Subject> subjects, List<Permission> entries) {
    this.routes = List.copyOf(routes);
    this.subjects.add(null);
    this.subjects.addAll(subjects);
    entries.forEach(entry -> this.entries.put(new CellKey(entry.subject(), entry.route()), entry));
  }

  List<String> routes() {
    return routes;
  }

  /** Everyone, as null, and then the subjects. */
  List<@Nullable Subject> subjects() {
    return subjects;
  }

  List<Cell> row(@Nullable Subject subject) {
    return routes.stream().map(route -> cell(new CellKey(subject, route))).toList();
  }

  List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (Subject subject : subjects) {
      cells.addAll(row(subject));
    }
    return cells;
  }

  Cell cell(CellKey key) {
    Permission entry = entries.get(key);
    if (entry == null) {
      return Cell.empty(key);
    }
    boolean changed =
        entry.origin() == Permission.Origin.EDITED || entry.value() != entry.maskValue();
    return new Cell(key.subject(), key.route(), entry.value(), changed);
  }

  CellState state(CellKey key) {
    Permission entry = entries.get(key);
    return new CellState(cell(key), entry == null ? null : entry.expiresAt());
  }

  Access maskValue(CellKey key) {
    Permission entry = entries.get(key);
    return entry == null ? Access.UNSET : entry.maskValue();
  }
}
