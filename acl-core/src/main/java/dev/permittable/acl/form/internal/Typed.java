package dev.permittable.acl.form.internal;

import dev.permittable.acl.Subject;
import java.util.Optional;

/** Reads what people type and paste. */
public final class Typed {
  private static final char FULL_WIDTH_COLON = '：';

  private Typed() {}

  /** The text without the spaces and invisible marks around it, no-break spaces included. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isStray(text.charAt(from))) {
      from++;
    }
    while (from < to && isStray(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** The subject in {@code type:id} with stray spaces around either part, if it is well-formed. */
  public static Optional<Subject> subject(String text) {
    int colon = text.replace(FULL_WIDTH_COLON, ':').indexOf(':');
    if (colon < 0) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Subject.of(trim(text.substring(0, colon)), trim(text.substring(colon + 1))));
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  private static boolean isStray(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }
}
