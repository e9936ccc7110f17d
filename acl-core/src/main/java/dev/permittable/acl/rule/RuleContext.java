package dev.permittable.acl.rule;

import dev.permittable.acl.Subject;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a rule in plain Java can see. Valid during the call only. Only the library implements this.
 *
 * @param <T> the entity's class
 */
public interface RuleContext<T> {
  /** The entity, never a proxy. */
  T entity();

  /** The actor's entity, or null for an anonymous actor or an outside identity. */
  @Nullable Object actor();

  /** The actor as a subject, or null for an anonymous actor. */
  @Nullable Subject subject();

  /** Whether the actor holds the role. */
  boolean hasRole(String role);

  /** The current time of the configured clock. */
  Instant now();

  /** The arguments that the caller gave the actor. */
  Map<String, Object> arguments();

  /** The details of the rules that held before this one. */
  Map<String, Object> details();
}
