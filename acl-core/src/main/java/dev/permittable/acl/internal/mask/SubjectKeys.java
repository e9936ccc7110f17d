package dev.permittable.acl.internal.mask;

import dev.permittable.acl.Subject;
import org.jspecify.annotations.Nullable;

/** The text under which a subject is stored: {@code type:id}, or a star for everyone. */
public final class SubjectKeys {
  /** Everyone needs a key of its own, because a unique index does not cover nulls. */
  public static final String EVERYONE = "*";

  public static final String ROLE_PREFIX = "role:";

  private SubjectKeys() {}

  public static String of(@Nullable Subject subject) {
    return subject == null ? EVERYONE : subject.toString();
  }

  public static @Nullable Subject parse(String key) {
    return key.equals(EVERYONE) ? null : Subject.parse(key);
  }
}
