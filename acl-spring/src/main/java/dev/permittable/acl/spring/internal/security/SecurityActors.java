package dev.permittable.acl.spring.internal.security;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.SubjectMapping;
import dev.permittable.acl.spring.internal.setup.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.util.ClassUtils;

/** Turns Spring Security's authentications into actors. */
record SecurityActors(
    Acl acl,
    Database database,
    SubjectMapping mapping,
    Supplier<SecurityContextHolderStrategy> contexts,
    @Nullable String rolePrefix) {
  private static final AuthenticationTrustResolver TRUST = new AuthenticationTrustResolverImpl();
  private static final boolean WEB =
      ClassUtils.isPresent(
          "org.springframework.web.context.request.RequestContextHolder",
          SecurityActors.class.getClassLoader());

  @Nullable Authentication authentication() {
    return contexts.get().getContext().getAuthentication();
  }

  /** The transaction may have changed the name that finds the user, but no other sees that yet. */
  @Nullable Subject formerSubject(CurrentActor current) {
    return TRUST.isAuthenticated(authentication()) ? database.apart(current::get).subject() : null;
  }

  Actor of(@Nullable Authentication authentication) {
    if (authentication == null || !TRUST.isAuthenticated(authentication)) {
      return acl.anonymous();
    }
    Supplier<Actor> actor =
        () -> database.ask(() -> acl.callUnrestricted(() -> map(authentication)));
    return WEB ? RequestActor.of(authentication, actor) : actor.get();
  }

  private Actor map(Authentication authentication) {
    Object subject = mapping.subjectOf(authentication);
    if (subject == null) {
      return acl.anonymous();
    }
    List<String> roles = new ArrayList<>(mapping.rolesOf(authentication));
    for (GrantedAuthority authority : authentication.getAuthorities()) {
      String name = authority.getAuthority();
      if (rolePrefix != null
          && name != null
          && name.startsWith(rolePrefix)
          && !name.equals(rolePrefix)) {
        roles.add(name.substring(rolePrefix.length()));
      }
    }
    // The actor outlives this entity manager, so it holds the subject's name and not its entity.
    Actor actor = acl.as(acl.subjectOf(subject));
    return roles.isEmpty() ? actor : actor.withRoles(roles);
  }
}
