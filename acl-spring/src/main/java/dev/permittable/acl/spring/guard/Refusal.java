package dev.permittable.acl.spring.guard;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.spring.internal.guard.Denial;
import dev.permittable.acl.spring.internal.guard.RefusalChoice;
import org.jspecify.annotations.Nullable;

/** A refused request. Each is also published as an application event. Immutable. */
public final class Refusal {
  /** How a refusal is answered. Later releases may add constants. */
  public enum Answer {
    /** 403. */
    FORBIDDEN,
    /** 404, just as if the entity did not exist. */
    NOT_FOUND,
    /** A redirect for browsers, and 403 for other clients. */
    REDIRECT,
    /** Spring Security's sign-in for an anonymous browser, and 403 for everyone else. */
    SIGN_IN,
    /**
     * Spring Security's entry point for every anonymous caller, which is 401 under HTTP Basic and
     * bearer tokens, and 403 for everyone else.
     */
    UNAUTHORIZED
  }

  /**
   * The request attribute under which an error page finds the {@link #message}, if there is one.
   */
  public static final String MESSAGE_ATTRIBUTE = "permittableMessage";

  private final @Nullable Subject actor;
  private final Denial denial;
  private final RefusalChoice response;

  Refusal(@Nullable Subject actor, Denial denial, RefusalChoice response) {
    this.actor = actor;
    this.denial = denial;
    this.response = response;
  }

  /** The answer that the handler asks for. */
  public Answer answer() {
    return response.answer();
  }

  /** Where to redirect; empty for the other answers. */
  public String redirectTo() {
    return response.to();
  }

  /** Who was refused, or null for an anonymous actor. */
  public @Nullable Subject actor() {
    return actor;
  }

  /** The decision, or null if a role, a named rule, a field or a missing guard was the cause. */
  public @Nullable Decision decision() {
    return denial.decision();
  }

  /** Why, for a log. It names roles and ids, so keep it from end users. */
  public String reason() {
    return denial.reason();
  }

  /** What a rule wrote for the end user. Null if none did, and always for {@code NOT_FOUND}. */
  public @Nullable String message() {
    Decision decision = denial.decision();
    return decision == null || answer() == Answer.NOT_FOUND ? null : decision.message();
  }
}
