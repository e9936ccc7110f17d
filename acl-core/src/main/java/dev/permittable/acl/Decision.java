package dev.permittable.acl;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An answer and what decided it. Immutable. Only the library implements this. */
public interface Decision {
  /** What can decide. Later releases may add constants. */
  enum Cause {
    /** A required rule failed. */
    REQUIRED_RULE,
    /** The actor's own entry. */
    OWN_ENTRY,
    /** The entry of one of the actor's roles or groups. */
    ROLE_OR_GROUP_ENTRY,
    /** An allowing rule held. */
    ALLOWING_RULE,
    /** The entry for everyone. */
    EVERYONE_ENTRY,
    /** An application-wide grant. */
    GRANT,
    /** Nothing had an opinion. */
    NOTHING,
    /** No mask declares the route, or nobody registered the action. */
    UNDECLARED,
    /** The entity has been deleted, or its restriction hides it. */
    DELETED,
    /** The actor's own entity has been deleted, or is hidden, or belongs to another tenant. */
    ABSENT_ACTOR
  }

  /** The answer. */
  boolean allowed();

  /** What decided. */
  Cause cause();

  /** Who asked, or null for an anonymous actor. */
  @Nullable Subject actor();

  /** The route or action asked about, with any alias resolved. */
  String route();

  /** The entity asked about, or null for an application-wide action. */
  @Nullable EntityRef entity();

  /** The entity or ancestor whose entry or rule decided, or null if none did. */
  @Nullable EntityRef decidedOn();

  /** The subject whose entry or grant decided, or null if no subject's did. */
  @Nullable Subject subject();

  /** The name of the rule that decided, or null if none did. */
  @Nullable String rule();

  /**
   * The higher {@linkplain Mask#implies level} whose entry, rule or grant allowed the route, or
   * null if none was needed.
   */
  default @Nullable String impliedBy() {
    return null;
  }

  /** The rules that were evaluated, by name and in order, and whether each held. */
  Map<String, Boolean> rules();

  /** The details returned by the rules that held. */
  Map<String, Object> details();

  /** For a denial, the message a rule wrote for the end user; otherwise null. */
  @Nullable String message();

  /**
   * One sentence for a support person or a log. It names roles and ids, so keep it from end users.
   */
  String reason();
}
