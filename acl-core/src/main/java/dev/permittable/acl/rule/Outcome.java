package dev.permittable.acl.rule;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a rule found: whether it holds, with details or a refusal message. Immutable. */
public final class Outcome {
  private static final Outcome HOLDS = new Outcome(true, Map.of(), null);
  private static final Outcome FAILS = new Outcome(false, Map.of(), null);

  private final boolean holds;
  private final Map<String, Object> details;
  private final @Nullable String message;

  private Outcome(boolean holds, Map<String, Object> details, @Nullable String message) {
    this.holds = holds;
    this.details = details;
    this.message = message;
  }

  /** An outcome with neither details nor a message. */
  public static Outcome of(boolean holds) {
    return holds ? HOLDS : FAILS;
  }

  /** The rule holds, and passes details to later rules and to the caller. */
  public static Outcome holdsWith(Map<String, ?> details) {
    return new Outcome(true, Map.copyOf(details), null);
  }

  /** The rule fails, with a message for the end user. */
  public static Outcome refuse(String message) {
    return new Outcome(false, Map.of(), message);
  }

  /** Whether the rule holds. */
  public boolean holds() {
    return holds;
  }

  /** The details; empty if the rule fails. */
  public Map<String, Object> details() {
    return details;
  }

  /** The refusal message, or null. */
  public @Nullable String message() {
    return message;
  }
}
