package dev.permittable.acl.form.internal;

import dev.permittable.acl.Subject;
import java.util.Optional;
import java.util.Set;

/** Reads what people type and paste. */
public final class Typed {
  private static final char FULL_WIDTH_COLON = '：';
  private static final Set<String> QUOTES = Set.of("\"\"", "''", "``", "“”", "«»", "「」");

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

  /**
   * The subject in {@code type:id}, if it is well-formed. Spaces may surround either part, and
   * quotes the whole, as when it is copied from a log.
   */
  public static Optional<Subject> subject(String typed) {
    String text = unquote(trim(typed));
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

  private static String unquote(String text) {
    boolean quoted =
        text.length() > 1 && QUOTES.contains("" + text.charAt(0) + text.charAt(text.length() - 1));
    return quoted ? text.substring(1, text.length() - 1) : text;
  }

  private static boolean isStray(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }
}
