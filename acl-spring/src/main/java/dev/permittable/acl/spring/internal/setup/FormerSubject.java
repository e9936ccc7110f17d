package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.Subject;
import org.jspecify.annotations.Nullable;

/** Names the author of a change when the current actor is anonymous. */
public interface FormerSubject {
  /** Who the signed-in user was before the running transaction; null if nobody. */
  @Nullable Subject get();
}
