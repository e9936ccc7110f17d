package dev.permittable.acl.spring.internal.json;

import java.lang.reflect.Proxy;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** Begins the filtering of each response, and tells responses from the other uses of a mapper. */
@ControllerAdvice
public final class Responses implements ResponseBodyAdvice<Object>, SmartInitializingSingleton {
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
  private static final String KEY = Response.class.getName();

  private final Readers readers;

  /**
   * Whether some class has a {@code read} route. A mapper may be used before the unit can be asked.
   */
  private volatile boolean needed = true;

  Responses(Readers readers) {
    this.readers = readers;
  }

  @Override
  public void afterSingletonsInstantiated() {
    needed = readers.areNeeded();
  }

  /**
   * Whether a property of a bean's class could show something of an entity with a {@code read}
   * route.
   */
  boolean concern(Class<?> bean, Class<?> property) {
    return needed
        && (Wrappers.mayHoldEntities(property)
            || Readers.isGuardedClass(bean)
            || bean.isInterface()
            || Proxy.isProxyClass(bean)
            || HibernateProxy.class.isAssignableFrom(bean));
  }

  @Override
  public boolean supports(
      MethodParameter result, Class<? extends HttpMessageConverter<?>> converter) {
    return needed;
  }

  /** No property holds the body, so it loses its hidden elements here. */
  @Override
  public @Nullable Object beforeBodyWrite(
      @Nullable Object body,
      MethodParameter result,
      MediaType type,
      Class<? extends HttpMessageConverter<?>> converter,
      ServerHttpRequest request,
      ServerHttpResponse answer) {
    Response response = new Response(readers, () -> true);
    RequestContextHolder.currentRequestAttributes()
        .setAttribute(KEY, response, RequestAttributes.SCOPE_REQUEST);
    return response.shown(body);
  }

  /** The filter for what a mapper has begun to write. */
  Response begin() {
    RequestAttributes request = RequestContextHolder.getRequestAttributes();
    if (request != null
        && request.getAttribute(KEY, RequestAttributes.SCOPE_REQUEST) instanceof Response begun
        && isWriting()) {
      request.removeAttribute(KEY, RequestAttributes.SCOPE_REQUEST);
      return begun;
    }
    return new Response(readers, Responses::isWriting);
  }

  /**
   * Whether Spring MVC has called the mapper, through a converter or a view. No hook of its own
   * covers emitters, functional endpoints and views, and a REST client uses the same converters.
   */
  private static boolean isWriting() {
    return STACK.walk(
        frames ->
            frames
                .map(StackWalker.StackFrame::getDeclaringClass)
                .dropWhile(
                    type ->
                        !HttpMessageConverter.class.isAssignableFrom(type)
                            && !View.class.isAssignableFrom(type))
                .dropWhile(
                    type ->
                        HttpMessageConverter.class.isAssignableFrom(type)
                            || type.getName().startsWith("org.springframework.http."))
                .findFirst()
                .filter(caller -> caller.getName().startsWith("org.springframework.web.servlet."))
                .isPresent());
  }
}
