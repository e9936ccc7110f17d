package dev.permittable.acl.internal.mask;

import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.internal.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the roles that a subject keeps in an attribute of its own. */
public final class RoleNames {
  private RoleNames() {}

  /** The roles that each code of an attribute stands for; none if it holds names. */
  public static Map<String, List<String>> codes(Class<?> type, String attribute) {
    Map<String, List<String>> codes = new LinkedHashMap<>();
    for (Permitted declared : TypeNames.declared(type, Permitted.class)) {
      for (String pair :
          List.of(declared.roles()).contains(attribute) ? declared.roleCodes() : new String[0]) {
        String[] sides = pair.split("=", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
          throw new IllegalArgumentException(
              "the role code "
                  + Names.quote(pair)
                  + " is malformed; write code=role, such as \"9=admin\"");
        }
        List<String> roles = codes.computeIfAbsent(sides[0].strip(), code -> new ArrayList<>());
        if (!sides[1].isBlank()) {
          roles.add(Names.role(sides[1].strip()));
        }
      }
    }
    return codes;
  }

  /**
   * The roles of each code, or else the name of each text or enum constant. Blank text is no role.
   */
  public static List<String> of(
      Subject holder, String attribute, Map<String, List<String>> codes, List<Object> values) {
    List<String> names = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof Collection<?> several) {
        names.addAll(
            of(
                holder,
                attribute,
                codes,
                several.stream().filter(Objects::nonNull).<Object>map(one -> one).toList()));
      } else if (!codes.isEmpty()) {
        String code = value instanceof Enum<?> constant ? constant.name() : value.toString();
        List<String> roles = code.isBlank() ? List.of() : codes.get(code);
        if (roles == null) {
          // Passing it over could escape a denial of the role that it stands for.
          throw refusal(holder, attribute, Names.quote(code), "add that code to roleCodes");
        }
        names.addAll(roles);
      } else if (value instanceof Enum<?> constant) {
        names.add(constant.name());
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
