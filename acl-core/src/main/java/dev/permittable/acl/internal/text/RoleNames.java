package dev.permittable.acl.internal.text;

import dev.permittable.acl.Subject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Reads the roles that a subject keeps in an attribute of its own. */
public final class RoleNames {
  private RoleNames() {}

  /** The name of each text or enum constant. Blank text is no role. */
  public static List<String> of(Subject holder, String attribute, List<Object> values) {
    List<String> names = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof Enum<?> constant) {
        names.add(constant.name());
      } else if (value instanceof Collection<?> several) {
        names.addAll(
            of(
                holder,
                attribute,
                several.stream().filter(Objects::nonNull).<Object>map(one -> one).toList()));
      } else if (!(value instanceof String text)) {
        throw refusal(
            holder, attribute, "a " + value.getClass().getSimpleName(), "use text or an enum");
      } else if (text.contains(",")) {
        // Read as one name, such a list would escape a denial of any role in it.
        throw refusal(
            holder,
            attribute,
            Names.quote(text),
            "map a list of roles as a collection, with a converter if need be");
      } else if (!text.isBlank()) {
        names.add(Names.role(text));
      }
    }
    return names;
  }

  private static IllegalStateException refusal(
      Subject holder, String attribute, String held, String mend) {
    return new IllegalStateException(
        "The attribute "
            + Names.quote(attribute)
            + " of "
            + Names.plain(holder)
            + " holds "
            + held
            + ", which is not the name of one role; "
            + mend);
  }
}
