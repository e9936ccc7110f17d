package dev.permittable.acl.spring.internal.json;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an actor may see of one entity.
 *
 * @param fields the readable attributes; null if all are
 */
public record Sight(boolean isVisible, @Nullable Set<String> fields) {
  static final Sight ALL = new Sight(true, null);
  static final Sight NONE = new Sight(false, Set.of());

  /** A property that is no attribute may be computed from any, so it needs them all. */
  public boolean shows(String property) {
    return fields == null || fields.contains(property);
  }
}
