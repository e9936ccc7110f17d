package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.spring.internal.guard.input.FormBinding;
import dev.permittable.acl.spring.internal.guard.input.RecordedBody;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.util.ObjectUtils;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Stands before Spring's resolvers of forms and bodies. Only there is it known which object a form
 * is, since it may come from the session, a converter or a {@code @ModelAttribute} method.
 */
final class GuardedArguments implements HandlerMethodArgumentResolver {
  private final Map<MethodParameter, HandlerMethodArgumentResolver> chosen =
      new ConcurrentHashMap<>();
  private final List<HandlerMethodArgumentResolver> resolvers;
  private final List<HttpMessageConverter<?>> converters;
  private final ArgumentChecks checks;
  private final boolean checkBodies;

  private GuardedArguments(
      RequestMappingHandlerAdapter adapter, ArgumentChecks checks, boolean checkBodies) {
    this.resolvers = List.copyOf(Objects.requireNonNull(adapter.getArgumentResolvers()));
    this.converters = adapter.getMessageConverters();
    this.checks = checks;
    this.checkBodies = checkBodies;
  }

  static void install(
      RequestMappingHandlerAdapter adapter, ArgumentChecks checks, boolean checkBodies) {
    GuardedArguments first = new GuardedArguments(adapter, checks, checkBodies);
    adapter.setArgumentResolvers(
        Stream.concat(Stream.of(first), first.resolvers.stream()).toList());
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    HandlerMethodArgumentResolver resolver =
        resolvers.stream()
            .filter(each -> each.supportsParameter(parameter))
            .findFirst()
            .orElse(null);
    boolean writes =
        resolver instanceof ModelAttributeMethodProcessor
            || resolver instanceof AbstractMessageConverterMethodArgumentResolver
            || parameter.hasParameterAnnotation(ModelAttribute.class)
            || parameter.hasParameterAnnotation(RequestBody.class);
    if (resolver == null || !writes) {
      return false;
    }
    chosen.put(parameter, resolver);
    return true;
  }

  @Override
  public @Nullable Object resolveArgument(
      MethodParameter parameter,
      @Nullable ModelAndViewContainer model,
      NativeWebRequest request,
      @Nullable WebDataBinderFactory binders)
      throws Exception {
    HandlerMethodArgumentResolver resolver = Objects.requireNonNull(chosen.get(parameter));
    GuardedRequest guarded = GuardedRequest.of(request);
    boolean form =
        resolver instanceof ModelAttributeMethodProcessor
            || parameter.hasParameterAnnotation(ModelAttribute.class);
    if (guarded == null || !(form || checkBodies)) {
      return resolver.resolveArgument(parameter, model, request, binders);
    }
    HttpServletRequest servlet =
        Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class));
    boolean post = servlet.getMethod().equals("POST");
    if (form) {
      CheckedBinders checked =
          new CheckedBinders(
              Objects.requireNonNull(binders),
              Objects.requireNonNull(model),
              binder ->
                  checks.beforeBinding(
                      guarded, new FormBinding(binder, parameter, servlet, guarded.path())));
      Object argument = resolver.resolveArgument(parameter, model, request, checked);
      Object constructed = checked.constructedForm();
      if (constructed != null) {
        checks.afterConstructing(guarded, constructed, post);
      }
      return argument;
    }
    guarded.awaitBody(converters);
    Object argument = resolver.resolveArgument(parameter, model, request, binders);
    RecordedBody body = guarded.takeBody();
    // A resolver of the application's own may have read the body without showing it to advice.
    if (body == null && parameter.hasParameterAnnotation(RequestBody.class)) {
      body = new RecordedBody(new ServletServerHttpRequest(servlet), null, Object.class);
    }
    Object content =
        ObjectUtils.unwrapOptional(
            argument instanceof HttpEntity<?> message ? message.getBody() : argument);
    if (body != null
        && content != null
        && !(content instanceof String || content instanceof byte[])) {
      checks.afterReading(guarded, body, content, post);
    }
    return argument;
  }
}
