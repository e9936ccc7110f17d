package dev.permittable.acl.spring.guard;

/** The value of an {@link OnRefusal}. */
record Response(Refusal.Answer answer, String to, boolean severe) {
  static final Response FORBIDDEN = new Response(Refusal.Answer.FORBIDDEN, "", false);
  static final Response MISSING = new Response(Refusal.Answer.NOT_FOUND, "", false);

  Response {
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
