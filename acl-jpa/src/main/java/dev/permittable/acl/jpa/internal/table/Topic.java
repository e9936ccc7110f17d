package dev.permittable.acl.jpa.internal.table;

/**
 * What a change is about. Parts that it does not have are empty.
 *
 * @param subject the key of a subject, or of everyone
 */
record Topic(
    String tenant, String entityType, String entityId, String route, String subject, String role) {
  static Topic ofRoles(String tenant, String action, String subject, String role) {
    return new Topic(tenant, "", "", action, subject, role);
  }
}
