package dev.permittable.acl.spring.internal.security;

import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.SubjectMapping;
import dev.permittable.acl.spring.internal.setup.AclProperties.SubjectSettings;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.EntityKey;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.util.ConcurrentLruCache;

/**
 * Takes a principal that is a subject as it is, and otherwise goes by the user's name. A name is
 * never read as an id unless the settings say so: someone may have signed up as "1".
 */
final class DefaultSubjectMapping implements SubjectMapping {
  private static final String USERNAME = "username";

  private static final Log LOG = LogFactory.getLog(SubjectMapping.class);
  private static final int NAMES_REMEMBERED = 1_000;

  private final ConcurrentLruCache<String, String> unmatched =
      new ConcurrentLruCache<>(NAMES_REMEMBERED, this::warnOf);
  private final @Nullable String type;
  private final @Nullable EntityKey key;

  DefaultSubjectMapping(SubjectSettings settings, Catalog catalog, Database database) {
    this.type = settings.type();
    this.key = keyOf(settings, catalog.subjectTypes(), database);
  }

  @Override
  public @Nullable Object subjectOf(Authentication authentication) {
    Object principal = authentication.getPrincipal();
    if (principal instanceof Subject
        || (principal != null && principal.getClass().isAnnotationPresent(Permitted.class))) {
      return principal;
    }
    // The name in a token from elsewhere is a local user's only if the settings say so.
    if (key != null && (type != null || principal instanceof UserDetails)) {
      Optional<Object> user =
          key.find(authentication.getName(), DefaultConversionService.getSharedInstance());
      if (user.isEmpty()) {
        unmatched.get(authentication.getName());
      }
      return user.orElse(null);
    }
    if (type != null) {
      return Subject.of(type, authentication.getName());
    }
    throw new IllegalStateException(
        "Cannot tell which subject the signed-in user "
            + Names.quote(authentication.getName())
            + " is; set permittable.subject.type and permittable.subject.attribute, or define a SubjectMapping bean");
  }

  private String warnOf(String name) {
    LOG.warn(
        "%s is signed in but acts as anonymous, because no row matches it exactly as %s; create the row, or correct permittable.subject.type and permittable.subject.attribute"
            .formatted(Names.quote(name), key));
    return name;
  }

  private static @Nullable EntityKey keyOf(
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
