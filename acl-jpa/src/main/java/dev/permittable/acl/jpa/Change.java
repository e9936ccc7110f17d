package dev.permittable.acl.jpa;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import org.jspecify.annotations.Nullable;

/** A committed edit to entries or roles. Immutable. Only the library implements this. */
public interface Change {
  /** The method that made the change. Later releases may add constants. */
  enum Kind {
    ALLOW,
    DENY,
    UNSET,
    RESET,
    RESET_ALL,
    CREATE_ROLE,
    DELETE_ROLE,
    REGISTER_ACTION,
    DELETE_ACTION,
    GRANT,
    REVOKE,
    ASSIGN,
    UNASSIGN,
    INCLUDE,
    EXCLUDE,
    ADD_GRANTABLE,
    REMOVE_GRANTABLE,
    GRANT_DIRECTLY,
    REVOKE_DIRECTLY,
    /** Only in the {@link History}: an entity was deleted. */
    DELETE_ENTITY,
    /** Only in the {@link History}, as a cause: a subject was deleted. */
    DELETE_SUBJECT,
    /**
     * Only in the {@link History}, as a cause: what an earlier delete had left was cleared away.
     */
    SWEEP,
    /**
     * A subject's entries were moved. A listener hears of it once; in the {@link History} it is a
     * cause.
     */
    TRANSFER
  }

  /** What was done. */
  Kind kind();

  /** The entity whose entries changed, or null for a change to roles. */
  @Nullable EntityRef entity();

  /** The route or action, if the change has one. */
  @Nullable String route();

  /** The subject of the entry, membership or direct grant, or the role that includes another. */
  @Nullable Subject subject();

  /** The role created, deleted, granted to, assigned or included, if the change has one. */
  @Nullable String role();

  /** The subject that a {@link Kind#TRANSFER} went to. */
  default @Nullable Subject receiver() {
    return null;
  }
}
