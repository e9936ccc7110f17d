package dev.permittable.acl.spring.internal.guard.web;

import jakarta.persistence.RollbackException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/**
 * Asks Spring's own look-up which {@code @ExceptionHandler} an exception would reach. It is no
 * bean, and resolves nothing.
 */
public final class CatchAllHandlers extends ExceptionHandlerExceptionResolver {
  /** A commit wraps whatever fails in it, so a handler of these says nothing about refusals. */
  private static final List<Class<?>> WRAPPERS =
      List.of(
          TransactionSystemException.class,
          UnexpectedRollbackException.class,
          RollbackException.class);

  public CatchAllHandlers(ApplicationContext beans) {
    setApplicationContext(beans);
    beans
        .getBeanProvider(ContentNegotiationManager.class)
        .ifUnique(this::setContentNegotiationManager);
    setArgumentResolvers(List.of());
    setReturnValueHandlers(List.of());
    afterPropertiesSet();
  }

  /** Whether it would reach a method that names nothing in its chain but a general class. */
  boolean wouldTake(Exception failure, @Nullable Object handler, HttpServletRequest request) {
    HandlerMethod chosen =
        getExceptionHandlerMethod(
            handler instanceof HandlerMethod method ? method : null,
            failure,
            new ServletWebRequest(request));
    ExceptionHandler declared =
        chosen == null ? null : chosen.getMethodAnnotation(ExceptionHandler.class);
    if (chosen == null || declared == null) {
      return false;
    }
    Class<?>[] named =
        declared.value().length > 0 ? declared.value() : chosen.getMethod().getParameterTypes();
    return Arrays.stream(named)
        .filter(type -> WRAPPERS.stream().noneMatch(type::isAssignableFrom))
        .noneMatch(
            type ->
                Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                    .anyMatch(type::isInstance));
  }
}
