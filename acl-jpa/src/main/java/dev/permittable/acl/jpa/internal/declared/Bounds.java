package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.util.Arrays;
import java.util.Map;

/**
 * Where lists and {@code whoCan} change their way of working. Every value gives the same answers;
 * the tests shrink them to reach each way with little data.
 *
 * @param wide the number of rows from which an actor's reach is too wide to start from
 * @param patience the milliseconds for which a wide list decides row after row
 * @param ancestors how many levels of a tree are climbed by joins, where SQL cannot recurse
 * @param subjects the most subjects that {@code whoCan} singles out, before it tries them all
 */
public record Bounds(int wide, int patience, int ancestors, int subjects) {
  static Bounds of(Map<String, Object> properties) {
    Object given = properties.get("permittable.internal.bounds");
    if (given == null) {
      return new Bounds(2000, 100, 8, Jdbc.CHUNK);
    }
    int[] values =
        Arrays.stream(given.toString().split(",", -1)).mapToInt(Integer::parseInt).toArray();
    return new Bounds(values[0], values[1], values[2], values[3]);
  }
}
