package dev.permittable.acl.jpa.internal.table.database;

import dev.permittable.acl.internal.text.Names;

/**
 * A column of the library's tables; only an end is nullable.
 *
 * @param length in characters, for text
 */
public record AclColumn(String name, Kind kind, int length) {
  /** What a column holds. Keys are text that is compared byte for byte. */
  public enum Kind {
    KEY,
    TEXT,
    SMALLINT,
    BOOLEAN,
    TIME,
    /** The time at which something ends, or null if it does not. */
    END
  }

  public static final int TENANT_LENGTH = 64;

  public static final AclColumn EXPIRES = of("expires_at", Kind.END);

  static final AclColumn TENANT = key("tenant", TENANT_LENGTH);
  static final AclColumn SUBJECT = key("subject", Names.SUBJECT_LENGTH);
  static final AclColumn ROLE = key("role_name", Names.ID_LENGTH);
  static final AclColumn ACTION = key("action_name", Names.ROUTE_LENGTH);
  static final AclColumn DESCRIPTION = description("description");

  static AclColumn key(String name, int length) {
    return new AclColumn(name, Kind.KEY, length);
  }

  static AclColumn description(String name) {
    return new AclColumn(name, Kind.TEXT, Names.DESCRIPTION_LENGTH);
  }

  static AclColumn of(String name, Kind kind) {
    return new AclColumn(name, kind, 0);
  }
}
