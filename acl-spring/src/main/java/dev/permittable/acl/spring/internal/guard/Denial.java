package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.ForbiddenException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Why a request may not go on.
 *
 * @param missing whether the entity does not exist, which is always answered 404
 */
public record Denial(
    String reason,
    @Nullable Decision decision,
    @Nullable String route,
    @Nullable EntityRef entity,
    boolean missing) {
  static Denial because(String reason) {
    return new Denial(reason, null, null, null, false);
  }

  public static Denial of(ForbiddenException refusal) {
    Decision decision = refusal.decision();
    return decision == null
        ? because(String.valueOf(refusal.getMessage()))
        : new Denial(decision.reason(), decision, decision.route(), decision.entity(), false);
  }

  public
  /**
   * Takes a {@code check} rather than an {@code explain}, so that listeners hear of the decision.
   */
  static Optional<Denial> from(Runnable check) {
    try {
      check.run();
      return Optional.empty();
    } catch (ForbiddenException refusal) {
      return Optional.of(of(refusal));
    }
  }

  static Denial missing(Class<?> type, Map<String, String> path) {
    return new Denial(
        "There is no " + type.getSimpleName() + " at " + new TreeMap<>(path) + ".",
        null,
        null,
        null,
        true);
  }
}
