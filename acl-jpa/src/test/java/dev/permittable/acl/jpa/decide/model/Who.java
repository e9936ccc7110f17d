package dev.permittable.acl.jpa.decide.model;

import java.util.List;

/**
 * An actor in the model.
 *
 * @param subject its name, or null if it is anonymous
 * @param row its entity, or null if it has none
 * @param supplied the roles it brings along
 */
record Who(String subject, Row row, List<String> supplied) {
  /** Whether it is a person or a team whose row is hidden or gone. */
  boolean isAbsent() {
    return subject != null && row == null && subject.matches("(User|Team):.*");
  }

  boolean isBarredFrom(String role) {
    return ("role:" + World.RESERVED_ROLE).equals(role)
        && !String.valueOf(subject).startsWith("User:");
  }
}
