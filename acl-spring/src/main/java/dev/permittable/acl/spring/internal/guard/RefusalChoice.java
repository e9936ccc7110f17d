package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.Refusal;
import dev.permittable.acl.spring.internal.security.SpringSecurity;

/** The value of an {@link OnRefusal}. */
public record RefusalChoice(Refusal.Answer answer, String to, boolean severe) {
  static final RefusalChoice MISSING = new RefusalChoice(Refusal.Answer.NOT_FOUND, "", false);

  public RefusalChoice {
    if (to.isEmpty() == (answer == Refusal.Answer.REDIRECT)) {
      throw new IllegalArgumentException(
          "@OnRefusal takes REDIRECT and \"to\" together; give both or neither");
    }
    if ((answer == Refusal.Answer.SIGN_IN || answer == Refusal.Answer.UNAUTHORIZED)
        && !SpringSecurity.PRESENT) {
      throw new IllegalArgumentException(
          "@OnRefusal(" + answer + ") needs Spring Security; add it, or use REDIRECT");
    }
  }

  /** The answer where no annotation chooses one. */
  public static RefusalChoice standard(Refusal.Answer answer) {
    if (answer == Refusal.Answer.REDIRECT) {
      throw new IllegalArgumentException(
          "permittable.guards.on-refusal cannot be redirect, which needs an address; use @OnRefusal for that");
    }
    return new RefusalChoice(answer, "", false);
  }

  static RefusalChoice of(OnRefusal declared) {
    return new RefusalChoice(declared.value(), declared.to(), declared.severe());
  }
}
