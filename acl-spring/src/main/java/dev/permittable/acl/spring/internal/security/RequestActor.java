package dev.permittable.acl.spring.internal.security;

import dev.permittable.acl.jpa.Actor;
import java.util.function.Supplier;
import org.springframework.security.core.Authentication;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** Keeps who the actor is, though none of its rights, so that a request looks the user up once. */
record RequestActor(Authentication authentication, Actor actor) {
  private static final String KEY = RequestActor.class.getName();

  @SuppressWarnings("ReferenceEquality") // Tokens that are equal need not be the same sign-in.
  static Actor of(Authentication authentication, Supplier<Actor> lookUp) {
    RequestAttributes request = RequestContextHolder.getRequestAttributes();
    if (request == null) {
      return lookUp.get();
    }
    if (request.getAttribute(KEY, RequestAttributes.SCOPE_REQUEST) instanceof RequestActor known
        && known.authentication == authentication) {
      return known.actor;
    }
    Actor actor = lookUp.get();
    // A user who is not found may be created later in this very request.
    if (actor.subject() != null) {
      request.setAttribute(
          KEY, new RequestActor(authentication, actor), RequestAttributes.SCOPE_REQUEST);
    }
    return actor;
  }
}
