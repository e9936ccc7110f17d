package dev.permittable.acl.jpa.internal.table.database;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/**
 * SQL text with a {@code ?} for each argument. Users' text is only ever an argument. Fragments that
 * are known to be true or false fold away.
 */
public record Sql(String text, List<Object> arguments) {
  public static final Sql TRUE = new Sql("true", List.of());
  public static final Sql FALSE = new Sql("false", List.of());

  /** Fills a template; an argument that is itself {@code Sql} is spliced in at its mark. */
  public static Sql of(String template, Object... arguments) {
    StringBuilder text = new StringBuilder(template.length() + 64);
    List<Object> flat = new ArrayList<>();
    int from = 0;
    for (Object argument : arguments) {
      int mark = template.indexOf('?', from);
      text.append(template, from, mark);
      if (argument instanceof Sql inner) {
        text.append(inner.text);
        flat.addAll(inner.arguments);
      } else {
        text.append('?');
        flat.add(argument);
      }
      from = mark + 1;
    }
    return new Sql(text.append(template, from, template.length()).toString(), flat);
  }

  /** Fills every mark of a template with the same argument. */
  public static Sql repeating(String template, Object argument) {
    return of(
        template,
        template.chars().filter(letter -> letter == '?').mapToObj(mark -> argument).toArray());
  }

  public static Sql join(String separator, Collection<?> parts) {
    return of(String.join(separator, Collections.nCopies(parts.size(), "?")), parts.toArray());
  }

  public static String marks(int count) {
    return String.join(", ", Collections.nCopies(count, "?"));
  }

  public static Sql truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static Sql all(List<Sql> parts) {
    return junction(parts, " and ", TRUE, FALSE);
  }

  public static Sql any(List<Sql> parts) {
    return junction(parts, " or ", FALSE, TRUE);
  }

  public Sql and(Sql other) {
    return all(List.of(this, other));
  }

  public Sql or(Sql other) {
    return any(List.of(this, other));
  }

  public Sql not() {
    return isTrue() ? FALSE : isFalse() ? TRUE : of("(not (?))", this);
  }

  public boolean isTrue() {
    return equals(TRUE);
  }

  public boolean isFalse() {
    return equals(FALSE);
  }

  private static Sql junction(List<Sql> parts, String word, Sql neutral, Sql decisive) {
    if (parts.contains(decisive)) {
      return decisive;
    }
    List<Sql> open = parts.stream().filter(part -> !part.equals(neutral)).toList();
    return open.isEmpty() ? neutral : open.size() == 1 ? open.get(0) : of("(?)", join(word, open));
  }
}
