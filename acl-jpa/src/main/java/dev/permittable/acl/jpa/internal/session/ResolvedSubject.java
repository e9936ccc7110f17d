package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import org.jspecify.annotations.Nullable;

/**
 * A subject, resolved.
 *
 * @param hierarchy null for a role or an outside identity
 * @param entity the entity or proxy, if the caller gave one
 * @param saved false for an entity with no row yet, to which nothing stored can belong
 */
public record ResolvedSubject(
    Subject subject,
    String key,
    @Nullable Hierarchy hierarchy,
    @Nullable Object entity,
    boolean saved) {
  private static final String NO_ID = "new@";

  public ResolvedSubject(
      Subject subject, @Nullable Hierarchy hierarchy, @Nullable Object entity, boolean saved) {
    this(subject, subject.toString(), hierarchy, entity, saved);
  }

  /** Stands for an entity until it has an id. It is never stored. */
  public static Subject placeholder(String type, Object entity) {
    return Subject.of(type, NO_ID + Integer.toHexString(System.identityHashCode(entity)));
  }

  /** Whether subjects of its type can have groups or roles in attributes of their own. */
  public boolean keepsMemberships() {
    return hierarchy != null && hierarchy.keepsMemberships();
  }

  /** Refuses an entity that has no id yet. */
  public ResolvedSubject identified() {
    if (!saved && entity != null && subject.equals(placeholder(subject.type(), entity))) {
      throw new IllegalArgumentException(
          "The " + subject.type() + " has no id; persist it before using it as a subject");
    }
    return this;
  }
}
