package dev.permittable.acl.internal.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.stream.Collectors;

/** Ends an error message with the name the caller probably meant. */
public final class Suggestions {
  private static final int CLOSE_ENOUGH = 3;
  private static final int MOST_LISTED = 12;

  private Suggestions() {}

  /** A clause that starts with a semicolon: the closest known name, or else the known names. */
  public static String forName(String wrong, Collection<String> known) {
    if (known.isEmpty()) {
      return "; there are none";
    }
    return known.stream()
        .filter(name -> Math.abs(name.length() - wrong.length()) <= CLOSE_ENOUGH)
        .min(Comparator.comparingInt(name -> distance(wrong, name)))
        .filter(name -> distance(wrong, name) <= CLOSE_ENOUGH)
        .map(name -> "; did you mean " + Names.quote(name) + "?")
        .orElseGet(
            () ->
                "; choose from "
                    + known.stream()
                        .limit(MOST_LISTED)
                        .map(Names::quote)
                        .collect(Collectors.joining(", "))
                    + (known.size() > MOST_LISTED ? ", …" : ""));
  }

  private static int distance(String from, String to) {
    int[] row = new int[to.length() + 1];
    Arrays.setAll(row, column -> column);
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
