package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.spring.internal.guard.input.RefusedWrites;
import dev.permittable.acl.spring.internal.guard.input.WriteRight;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Why a call may not go on.
 *
 * @param response null unless the cause has an answer of its own, as a missing entity has
 */
public record Denial(
    String reason,
    @Nullable Decision decision,
    @Nullable String route,
    @Nullable EntityRef entity,
    @Nullable RefusalChoice response) {
  public static Denial because(String reason) {
    return new Denial(reason, null, null, null, null);
  }

  public static Denial of(ForbiddenException refusal) {
    Decision decision = refusal.decision();
    return decision == null
        ? because(String.valueOf(refusal.getMessage()))
        : new Denial(
            String.valueOf(refusal.getMessage()),
            decision,
            decision.route(),
            decision.entity(),
            null);
  }

  public static Denial of(RefusedWrites writes) {
    WriteRight right = writes.right();
    return right == null
        ? because(writes.reason())
        : new Denial(writes.reason(), null, right.route(), right.ref(), null);
  }

  /**
   * Takes a {@code check} rather than an {@code explain}, so that listeners hear of the decision.
   */
  public static Optional<Denial> from(Runnable check) {
    try {
      check.run();
      return Optional.empty();
    } catch (ForbiddenException refusal) {
      return Optional.of(of(refusal));
    }
  }

  /** A named rule does not hold, on this entity if it was asked about one. */
  public static Denial ofRule(String rule, @Nullable EntityRef entity) {
    return new Denial(
        "The rule " + Names.quote(rule) + " does not hold.", null, null, entity, null);
  }

  public static Denial missing(String type, Map<String, ?> variables) {
    return because("There is no " + type + " at " + new TreeMap<>(variables) + ".")
        .answered(RefusalChoice.MISSING);
  }

  /** What a guarded method throws. */
  public ForbiddenException exception() {
    return decision == null
        ? new ForbiddenException(Names.plain(reason))
        : new ForbiddenException(decision);
  }

  Denial answered(@Nullable RefusalChoice chosen) {
    return response == null ? new Denial(reason, decision, route, entity, chosen) : this;
  }
}
