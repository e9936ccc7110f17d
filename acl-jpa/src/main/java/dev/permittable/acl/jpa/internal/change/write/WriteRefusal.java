package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.internal.text.Names;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Why a change may not be stored.
 *
 * @param failure what is thrown, or logged
 * @param ifHidden null, or the entity whose being absent after the flush makes this a refusal
 */
public record WriteRefusal(
    RuntimeException failure, @Nullable Object ifHidden, Class<?> type, String route) {
  /** What to do where nobody acts. */
  public static final String MENDS =
      "; do it inside acl.runAs(actor, ...) or acl.runAsSystem(...), or give the persistence property permittable.actor."
          + " Under Spring, mark a job or a test @AsSystem";

  /** The error for a change that nobody makes. */
  public static IllegalStateException nobodyActs(String change) {
    return new IllegalStateException("Nobody acts, so nobody may " + change + MENDS);
  }

  /** The refusal of a change that the actor would need the system for. */
  public static ForbiddenException of(@Nullable Object actor, String change, String reason) {
    return new ForbiddenException(opening(actor, change) + ": " + reason);
  }

  static String opening(@Nullable Object actor, String change) {
    return Names.plain(Objects.toString(actor, "An anonymous actor")) + " may not " + change;
  }
}
