package dev.permittable.acl.form;

import dev.permittable.acl.form.FieldError.Problem;
import dev.permittable.acl.form.internal.Typed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The form's fields picked out of a parameter map and sorted into rows, still as text. */
final class Post {
  static final int MAX_FIELDS = 5_000;
  static final int MAX_CHARACTERS = 500_000;
  static final int MAX_ROWS = 200;
  static final int MAX_PAGE = 9_999_999;

  static final String PREFIX = "acl.";
  static final String ENTITY = "acl.entity";
  static final String PAGE = "acl.page";

  /** In a row, this and a route name the end of a cell. No route has a colon. */
  static final String END_OF = "until:";

  // In a row, any part with a "#" is a route, so no route can collide with the other parts.
  private static final Pattern ROW =
      Pattern.compile("acl\\.row\\.(0|[1-9]\\d{0,8})\\.(entity|subject|shown|[^#]*#.*)");
  private static final Pattern ADDITION =
      Pattern.compile("acl\\.add\\.(0|[1-9]\\d{0,8})\\.(subject|route|value|until)");
  private static final Pattern PAGE_NUMBER = Pattern.compile("\\d{1,7}");

  final SortedMap<Integer, Map<String, String>> rows = new TreeMap<>();
  final SortedMap<Integer, Map<String, String>> additions = new TreeMap<>();
  final List<FieldError> errors = new ArrayList<>();
  @Nullable String entity;
  OptionalInt page = OptionalInt.empty();

  private Post() {}

  static String rowField(int row, String part) {
    return "acl.row." + row + '.' + part;
  }

  static String additionField(int row, String part) {
    return "acl.add." + row + '.' + part;
  }

  static Post read(Map<String, ?> parameters) {
    Post post = new Post();
    long fields = 0;
    long characters = 0;
    for (Map.Entry<String, ?> parameter : parameters.entrySet()) {
      String name = parameter.getKey();
      if (!name.startsWith(PREFIX)) {
        continue;
      }
      Collection<?> values = valuesOf(parameter.getValue());
      fields += Math.max(1, values.size());
      if (fields > MAX_FIELDS) {
        return tooLarge();
      }
      characters += name.length();
      characters += values.stream().mapToLong(value -> String.valueOf(value).length()).sum();
      if (characters > MAX_CHARACTERS) {
        return tooLarge();
      }
      post.take(name, values);
    }
    if (post.rows.size() + post.additions.size() > MAX_ROWS) {
      return tooLarge();
    }
    if (!parameters.containsKey(ENTITY)) {
      post.errors.add(new FieldError(ENTITY, Problem.INCOMPLETE, ""));
    }
    return post;
  }

  private static Post tooLarge() {
    Post post = new Post();
    post.errors.add(new FieldError(ENTITY, Problem.TOO_LARGE, ""));
    return post;
  }

  private static Collection<?> valuesOf(@Nullable Object value) {
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    return value instanceof Collection<?> collection ? collection : Collections.singleton(value);
  }

  private void take(String name, Collection<?> values) {
    List<?> distinct = values.stream().distinct().toList();
    if (distinct.size() != 1 || distinct.get(0) == null) {
      errors.add(new FieldError(name, Problem.MALFORMED, distinct.toString()));
      return;
    }
    String value = distinct.get(0).toString();
    if (name.equals(ENTITY)) {
      entity = Typed.trim(value);
    } else if (name.equals(PAGE) && PAGE_NUMBER.matcher(Typed.trim(value)).matches()) {
      page = OptionalInt.of(Integer.parseInt(Typed.trim(value)));
    } else if (!file(ROW.matcher(name), value, rows)
        && !file(ADDITION.matcher(name), value, additions)) {
      errors.add(new FieldError(name, Problem.MALFORMED, value));
    }
  }

  private static boolean file(Matcher name, String value, Map<Integer, Map<String, String>> into) {
    if (!name.matches()) {
      return false;
    }
    into.computeIfAbsent(Integer.valueOf(name.group(1)), row -> new TreeMap<>())
        .put(name.group(2), value);
    return true;
  }
}
