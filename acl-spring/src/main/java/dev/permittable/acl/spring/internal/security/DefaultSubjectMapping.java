package dev.permittable.acl.spring.internal.security;

import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.SubjectMapping;
import dev.permittable.acl.spring.internal.setup.AclProperties.SubjectSettings;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.EntityKey;
import dev.permittable.acl.spring.internal.setup.SignInKey;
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

  private static final Log LOG = LogFactory.getLog(SubjectMapping.class);
  private static final int NAMES_REMEMBERED = 1_000;

  private final ConcurrentLruCache<String, String> unmatched =
      new ConcurrentLruCache<>(NAMES_REMEMBERED, this::warnOf);
  private final @Nullable String type;
  private final @Nullable EntityKey key;

  DefaultSubjectMapping(SubjectSettings settings, Catalog catalog, Database database) {
    this.type = settings.type();
    this.key = SignInKey.of(settings, catalog.subjectTypes(), database);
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
}
