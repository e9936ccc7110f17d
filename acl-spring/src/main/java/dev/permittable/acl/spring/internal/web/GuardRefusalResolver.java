package dev.permittable.acl.spring.internal.web;

import dev.permittable.acl.spring.internal.security.SpringSecurity;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/**
 * Answers what a guard throws before any {@code @ExceptionHandler} can, since one for every
 * exception would turn a refusal into an error.
 */
public record GuardRefusalResolver(Refusals refusals) implements HandlerExceptionResolver, Ordered {
  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception failure) {
    if (SpringSecurity.isSignInRequest(failure)) {
      throw (RuntimeException) failure;
    }
    return failure instanceof RefusedArgument refused
        ? refusals.resolve(refused.denial(), handler, request, response)
        : null;
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }
}
