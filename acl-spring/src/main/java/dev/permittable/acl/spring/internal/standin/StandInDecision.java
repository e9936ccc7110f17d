package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Decision.Cause;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An answer that a test has stated, rather than one that masks and rules gave. */
record StandInDecision(boolean allowed, @Nullable Subject actor, String route, String reason)
    implements Decision {
  @Override
  public Cause cause() {
    return allowed ? Cause.GRANT : Cause.NOTHING;
  }

  @Override
  public @Nullable EntityRef entity() {
    return null;
  }

  @Override
  public @Nullable EntityRef decidedOn() {
    return null;
  }

  @Override
  public @Nullable Subject subject() {
    return allowed ? actor : null;
  }

  @Override
  public @Nullable String rule() {
    return null;
  }

  @Override
  public Map<String, Boolean> rules() {
    return Map.of();
  }

  @Override
  public Map<String, Object> details() {
    return Map.of();
  }

  @Override
  public @Nullable String message() {
    return null;
  }
}
