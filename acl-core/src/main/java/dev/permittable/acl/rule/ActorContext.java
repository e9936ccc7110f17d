package dev.permittable.acl.rule;

import dev.permittable.acl.Subject;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a rule about the actor alone can see. Valid during the call only. Only the library
 * implements this.
 */
public interface ActorContext {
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
}
