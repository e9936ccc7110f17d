package dev.permittable.acl.rule;

import java.util.Arrays;
import java.util.Set;

/**
 * A choice among an entity's attributes. The id and version are never writable, and always
 * readable. Immutable.
 */
public final class Fields {
  private final Set<String> names;
  private final boolean only;

  private Fields(boolean only, String... names) {
    this.names = Set.copyOf(Arrays.asList(names));
    this.only = only;
  }

  /** Just these attributes. */
  public static Fields only(String... names) {
    return new Fields(true, names);
  }

  /** Every attribute but these. */
  public static Fields allExcept(String... names) {
    return new Fields(false, names);
  }

  /** The attributes named, whether to include or to leave out. */
  public Set<String> names() {
    return names;
  }

  /** Whether the attribute is chosen. */
  public boolean includes(String attribute) {
    return names.contains(attribute) == only;
  }
}
