package dev.permittable.acl.spring;

import dev.permittable.acl.Subject;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/**
 * Says which subject a signed-in user is. Define a bean of this type when the settings under {@code
 * permittable.subject} cannot say it. One instance serves all threads.
 */
@FunctionalInterface
public interface SubjectMapping {
  /**
   * A {@code @Permitted} entity or a {@link Subject}; null makes the actor anonymous. It is called
   * with an open entity manager, and never for an anonymous or unauthenticated token.
   */
  @Nullable Object subjectOf(Authentication authentication);

  /**
   * Roles that count beside the stored ones and those of {@code permittable.subject.role-prefix}.
   */
  default Collection<String> rolesOf(Authentication authentication) {
    return List.of();
  }
}
