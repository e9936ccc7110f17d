package dev.permittable.acl.internal.mask;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.rule.Fields;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one class declares about one route.
 *
 * @param mask the allows and denies, by subject key
 */
public record RouteSpec(
    String route,
    Map<String, Access> mask,
    List<Condition> required,
    List<Condition> allowing,
    List<Writable> writable) {

  /** Fields that an allowed actor may write, if the rule holds or there is none. */
  public record Writable(Fields fields, @Nullable Condition when) {}

  public Access maskValue(String subjectKey) {
    return mask.getOrDefault(subjectKey, Access.UNSET);
  }

  /** The rules that take part in the decision. */
  public Stream<Condition> rules() {
    return Stream.concat(required.stream(), allowing.stream());
  }

  RouteSpec plus(
      List<Condition> moreRequired, List<Condition> moreAllowing, List<Writable> moreWritable) {
    return new RouteSpec(
        route,
        mask,
        joined(required, moreRequired),
        joined(allowing, moreAllowing),
        joined(writable, moreWritable));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
