package dev.permittable.acl;

import dev.permittable.acl.internal.text.Names;
import java.io.Serializable;

/**
 * Whom an entry or a membership is for. Both parts are compared exactly. Immutable.
 *
 * @param type a {@link Permitted} entity's type, {@code role}, or your name for an outside source
 * @param id the entity's id as text, the role's name, or the outside identity
 */
public record Subject(String type, String id) implements Serializable {
  private static final String ROLE = "role";

  /** Refuses a malformed or oversized type or id with an {@link IllegalArgumentException}. */
  public Subject {
    Names.type(type);
    if (type.equals(ROLE)) {
      Names.role(id);
    } else {
      Names.id(id);
    }
  }

  /** The subject with this type and id; {@code of("User", "1")} is the {@code User} entity 1. */
  public static Subject of(String type, String id) {
    return new Subject(type, id);
  }

  /** The subject that stands for all holders of a role. */
  public static Subject role(String name) {
    return new Subject(ROLE, name);
  }

  /** Reads the {@code type:id} form that {@link #toString} writes. */
  public static Subject parse(String text) {
    int colon = text.indexOf(':');
    if (colon < 0) {
      throw new IllegalArgumentException(
          Names.quote(text) + " is not a subject; write type:id, such as User:1 or role:editor");
    }
    return new Subject(text.substring(0, colon), text.substring(colon + 1));
  }

  /** Whether this subject is a role. */
  public boolean isRole() {
    return type.equals(ROLE);
  }

  @Override
  public String toString() {
    return type + ':' + id;
  }
}
