package dev.permittable.acl.internal.text;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks every kind of name against its grammar and limit. Lengths count UTF-16 units. */
public final class Names {
  // Type, id, route and subject share one index key, which MariaDB caps at 768 characters.
  public static final int TYPE_LENGTH = 64;
  public static final int ID_LENGTH = 255;
  public static final int ROUTE_LENGTH = 128;
  public static final int SUBJECT_LENGTH = TYPE_LENGTH + 1 + ID_LENGTH;
  public static final int DESCRIPTION_LENGTH = 1000;

  private static final int QUOTED_LENGTH = 330;

  // Types and declared routes become SQL literals, so this admits no quote, backslash or "?".
  private static final String WORD = "[\\p{L}\\p{M}\\p{N}_$./-]+";
  private static final Pattern TYPE = Pattern.compile(WORD);
  private static final Pattern ROUTE = Pattern.compile(WORD + "#" + WORD);
  private static final Pattern WILDCARD = Pattern.compile("\\*|" + WORD + "#\\*");

  private Names() {}

  public static String type(String type) {
    if (!TYPE.matcher(text("type", type, TYPE_LENGTH)).matches()) {
      throw new IllegalArgumentException(
          "The type " + quote(type) + " is malformed; use letters, digits and _ $ . / -");
    }
    return type;
  }

  public static String id(String id) {
    if (text("id", id, ID_LENGTH).isEmpty()) {
      throw new IllegalArgumentException("The id is empty; give at least one character");
    }
    return id;
  }

  public static String route(String route) {
    if (!ROUTE.matcher(text("route", route, ROUTE_LENGTH)).matches()) {
      throw new IllegalArgumentException(
          "The route "
              + quote(route)
              + " is malformed; write resource#action, such as"
              + " \"articles#edit\", with letters, digits and _ $ . / -");
    }
    return route;
  }

  public static String role(String name) {
    return nonBlank("role name", name, ID_LENGTH);
  }

  public static String action(String name) {
    if (nonBlank("action", name, ROUTE_LENGTH).equals("*") || name.endsWith("#*")) {
      throw new IllegalArgumentException(
          quote(name) + " is a wildcard, which can only be granted to a role; name one action");
    }
    return name;
  }

  /** An action, {@code resource#*} or {@code *}. */
  public static String grant(String name) {
    return isWildcard(nonBlank("action", name, ROUTE_LENGTH)) ? name : action(name);
  }

  public static boolean isWildcard(String grant) {
    return WILDCARD.matcher(grant).matches();
  }

  /** The {@code resource#*} that covers an action, or null if the action names no resource. */
  public static @Nullable String wildcardOf(String action) {
    int hash = action.indexOf('#');
    return hash < 0 ? null : action.substring(0, hash + 1) + '*';
  }

  public static String description(String description) {
    return text("description", description, DESCRIPTION_LENGTH);
  }

  private static String nonBlank(String kind, String name, int limit) {
    if (text(kind, name, limit).isBlank()) {
      throw new IllegalArgumentException("The " + kind + " is blank; give it a name");
    }
    return name;
  }

  /** Refuses text that a supported database would reject, cut short or store as something else. */
  public static String text(String kind, @Nullable String text, int limit) {
    if (text == null) {
      throw new IllegalArgumentException("The " + kind + " is null; give one");
    }
    if (text.length() > limit) {
      throw new IllegalArgumentException(
          "The %s %s has %d characters; shorten it to the limit of %d"
              .formatted(kind, quote(text), text.length(), limit));
    }
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      if (point == 0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)) {
        throw new IllegalArgumentException(
            "The "
                + kind
                + " "
                + quote(text)
                + " holds a NUL or half a surrogate pair, which cannot be stored; remove it");
      }
      i += Character.charCount(point);
    }
    return text;
  }

  /** Text in quotes, on one line and of bounded length, so that it is safe in a log. */
  public static String quote(@Nullable Object value) {
    return '"' + plain(value).replace("\"", "\\\"") + '"';
  }

  /** Like {@link #quote}, without the quotes. */
  public static String plain(@Nullable Object value) {
    String text = String.valueOf(value);
    StringBuilder out = new StringBuilder();
    text.codePoints().limit(QUOTED_LENGTH).forEach(point -> append(out, point));
    return text.codePointCount(0, text.length()) > QUOTED_LENGTH ? out + "…" : out.toString();
  }

  private static void append(StringBuilder out, int point) {
    switch (Character.getType(point)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          out.append("\\u%04x".formatted(point));
      default -> out.appendCodePoint(point);
    }
  }
}
