package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.spring.internal.guard.Guard;
import dev.permittable.acl.spring.internal.guard.GuardAnnotations;
import dev.permittable.acl.spring.internal.guard.GuardBuilder;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/** Builds the guard of each handler once. */
public final class HandlerGuards {
  private record HandlerKey(Class<?> controller, Method method) {}

  private final Map<HandlerKey, Guard> built = new ConcurrentHashMap<>();
  private final GuardBuilder builder;
  private final List<String> packages;

  public HandlerGuards(GuardBuilder builder, List<String> packages) {
    this.builder = builder;
    this.packages = packages;
  }

  /** The guard, or an {@link IllegalArgumentException} if its annotations hold a mistake. */
  Guard of(@Nullable Object handler) {
    if (!(handler instanceof HandlerMethod method)) {
      return builder.open();
    }
    return built.computeIfAbsent(
        new HandlerKey(controllerOf(method), method.getMethod()), this::build);
  }

  /** The class of an interface proxy carries none of the controller's annotations. */
  static Class<?> controllerOf(HandlerMethod method) {
    return AopUtils.isJdkDynamicProxy(method.getBean())
        ? AopProxyUtils.ultimateTargetClass(method.getBean())
        : method.getBeanType();
  }

  @SuppressWarnings("unchecked")
  static Map<String, String> pathOf(HttpServletRequest request) {
    Object variables = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
    return variables == null ? Map.of() : (Map<String, String>) variables;
  }

  private Guard build(HandlerKey key) {
    GuardAnnotations declared = new GuardAnnotations(key.controller(), key.method());
    boolean listed =
        packages.stream().anyMatch(name -> key.controller().getName().startsWith(name + '.'));
    return listed || GuardAnnotations.isUsedBy(key.controller())
        ? builder.build(declared)
        : builder.open();
  }
}
