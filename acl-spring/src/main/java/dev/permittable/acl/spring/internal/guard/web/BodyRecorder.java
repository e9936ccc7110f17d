package dev.permittable.acl.spring.internal.guard.web;

import java.lang.reflect.Type;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/** Shows the guard each body on its way to a converter, after the application's own advice. */
@ControllerAdvice
@Order(Ordered.LOWEST_PRECEDENCE)
public final class BodyRecorder extends RequestBodyAdviceAdapter {
  @Override
  public boolean supports(
      MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
    return true;
  }

  @Override
  public HttpInputMessage beforeBodyRead(
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> converter) {
    GuardedRequest guarded = GuardedRequest.of(RequestContextHolder.getRequestAttributes());
    return guarded == null
        ? message
        : guarded.record(message, ResolvableType.forType(type).toClass(), converter);
  }
}
