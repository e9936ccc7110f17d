package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.spring.internal.setup.AclProperties.SubjectSettings;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the attribute that holds the name with which a user signs in. */
public final class SignInKey {
  private static final String USERNAME = "username";

  private SignInKey() {}

  /** Null if users are no entities, or the settings do not tell which. */
  public static @Nullable EntityKey of(
      SubjectSettings settings, Map<String, Class<?>> types, Database database) {
    String type = settings.type();
    String attribute = settings.attribute();
    if (type == null) {
      if (attribute != null) {
        throw new IllegalStateException(
            "permittable.subject.attribute needs permittable.subject.type; set both");
      }
      List<Class<?>> users =
          types.values().stream().filter(user -> hasUsername(database.typeOf(user))).toList();
      return users.size() == 1 ? EntityKey.attribute(database, users.get(0), USERNAME) : null;
    }
    Class<?> entity = types.get(type);
    if (entity != null) {
      return EntityKey.attribute(database, entity, attribute == null ? USERNAME : attribute);
    }
    if (attribute != null || Subject.of(type, "any").isRole()) {
      throw new IllegalStateException(
          "permittable.subject.type is "
              + Names.quote(type)
              + ", which is no @Permitted entity"
              + Suggestions.forName(type, types.keySet()));
    }
    return null;
  }

  private static boolean hasUsername(EntityType<?> type) {
    return type.getAttributes().stream()
        .anyMatch(attribute -> attribute.getName().equals(USERNAME));
  }
}
