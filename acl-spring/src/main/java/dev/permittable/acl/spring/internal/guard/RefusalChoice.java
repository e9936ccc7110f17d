package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.Refusal;
import dev.permittable.acl.spring.internal.security.SpringSecurity;

/** The value of an {@link OnRefusal}. */
public record RefusalChoice(Refusal.Answer answer, String to, boolean severe) {
  static final RefusalChoice FORBIDDEN = new RefusalChoice(Refusal.Answer.FORBIDDEN, "", false);
  public static final RefusalChoice MISSING =
      new RefusalChoice(Refusal.Answer.NOT_FOUND, "", false);

  public RefusalChoice {
    if (to.isEmpty() == (answer == Refusal.Answer.REDIRECT)) {
      throw new IllegalArgumentException(
          "@OnRefusal takes REDIRECT and \"to\" together; give both or neither");
    }
    if (answer == Refusal.Answer.SIGN_IN && !SpringSecurity.PRESENT) {
      throw new IllegalArgumentException(
          "@OnRefusal(SIGN_IN) needs Spring Security; add it, or use REDIRECT");
    }
  }
}
