package dev.permittable.acl.jpa.support;

/** Counts committed rows of the library's tables, to see what the API would hide. */
public final class Stored {
  public static final String ENTRIES = "acl_permission";
  public static final String MEMBERSHIPS = "acl_role_member";

  private Stored() {}

  public static long entries(Database database) {
    return database.count(ENTRIES);
  }

  public static long memberships(Database database) {
    return database.count(MEMBERSHIPS);
  }
}
