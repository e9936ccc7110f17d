package dev.permittable.acl.form;

import dev.permittable.acl.Access;
import dev.permittable.acl.Subject;
import org.jspecify.annotations.Nullable;

/**
 * The entry of one subject for one route, as a form shows it. Immutable.
 *
 * @param subject whom the entry is for, or null for everyone
 * @param route the route
 * @param value the value; {@code UNSET} where there is no entry
 * @param changed whether a reset would do anything: someone set the value, or the mask has moved on
 */
public record Cell(@Nullable Subject subject, String route, Access value, boolean changed) {
  static Cell empty(CellKey key) {
    return new Cell(key.subject(), key.route(), Access.UNSET, false);
  }

  CellKey key() {
    return new CellKey(subject, route);
  }
}
