package dev.permittable.acl;

import org.jspecify.annotations.Nullable;

/** Thrown by a check that is denied. Its message is the decision's reason, meant for logs. */
public sealed class ForbiddenException extends RuntimeException permits SharingRefusedException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Decision decision;

  /** A refusal that follows from a decision. */
  public ForbiddenException(Decision decision) {
    super(decision.reason());
    this.decision = decision;
  }

  /** A refusal that follows from a decision, with a message that says more than its reason. */
  public ForbiddenException(String message, Decision decision) {
    super(message);
    this.decision = decision;
  }

  /** A refusal with no single decision behind it, such as a missing role or a protected field. */
  public ForbiddenException(String reason) {
    super(reason);
    this.decision = null;
  }

  /** The decision, or null if there was none or this exception was deserialized. */
  public @Nullable Decision decision() {
    return decision;
  }
}
