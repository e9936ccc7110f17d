package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.spring.internal.security.SpringSecurity;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/**
 * Answers a refusal before an {@code @ExceptionHandler} for every exception can, which would turn
 * it into an error and might show its reason.
 */
public record GuardRefusalResolver(Refusals refusals, Supplier<CatchAllHandlers> catchAll)
    implements HandlerExceptionResolver, Ordered {
  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception failure) {
    if (SpringSecurity.isSignInRequest(failure)) {
      throw (RuntimeException) failure;
    }
    if (failure instanceof RefusedArgument refused) {
      return refusals.resolve(refused.denial(), handler, request, response);
    }
    return NestedExceptionUtils.getMostSpecificCause(failure) instanceof ForbiddenException
            && !hasStatus(failure)
            && catchAll.get().wouldTake(failure, handler, request)
        ? refusals.resolveException(request, response, handler, failure)
        : null;
  }

  /** Then the application has wrapped the refusal to choose its answer. */
  private static boolean hasStatus(Exception failure) {
    return failure instanceof ErrorResponse
        || AnnotatedElementUtils.hasAnnotation(failure.getClass(), ResponseStatus.class);
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }
}
