package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.spring.guard.RequireRole;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.RequireRule;
import dev.permittable.acl.spring.internal.field.BoundForm;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Builds the guard of each handler once. */
public final class Guards {
  private record HandlerKey(Class<?> controller, Method method) {}

  private final Map<HandlerKey, Guard> built = new ConcurrentHashMap<>();
  private final RequirementFactory factory;
  private final List<String> packages;
  private final ObjectProvider<RequestMappingHandlerAdapter> adapters;

  public Guards(
      RequirementFactory factory,
      List<String> packages,
      ObjectProvider<RequestMappingHandlerAdapter> adapters) {
    this.factory = factory;
    this.packages = packages;
    this.adapters = adapters;
  }

  /** The guard, or an {@link IllegalArgumentException} if its annotations hold a mistake. */
  public Guard of(@Nullable Object handler) {
    if (!(handler instanceof HandlerMethod method)) {
      return Guard.OPEN;
    }
    // The class of an interface proxy carries none of the controller's annotations.
    Class<?> controller =
        AopUtils.isJdkDynamicProxy(method.getBean())
            ? AopProxyUtils.ultimateTargetClass(method.getBean())
            : method.getBeanType();
    return built.computeIfAbsent(
        new HandlerKey(controller, method.getMethod()), key -> build(controller, method));
  }

  private Guard build(Class<?> controller, HandlerMethod handler) {
    GuardAnnotations declared = new GuardAnnotations(controller, handler.getMethod());
    boolean listed =
        packages.stream().anyMatch(name -> controller.getName().startsWith(name + '.'));
    if (!listed && !declared.isGuarded()) {
      return Guard.OPEN;
    }
    return new Guard(
        declared.isPublic() ? List.of() : requirementsOf(declared, handler), declared.response());
  }

  private List<Requirement> requirementsOf(GuardAnnotations declared, HandlerMethod handler) {
    List<BoundForm> forms =
        BoundForm.allOf(
            handler, Objects.requireNonNull(adapters.getObject().getArgumentResolvers()));
    List<Requirement> all = new ArrayList<>();
    declared.all(RequireRole.class).forEach(roles -> all.add(new RoleRequirement(roles)));
    for (RequireRoute route : declared.all(RequireRoute.class)) {
      all.add(factory.route(declared.routeOf(route), route, forms));
    }
    declared.all(RequireRule.class).forEach(rule -> all.add(factory.rule(rule)));
    if (all.isEmpty()) {
      Denial unguarded =
          Denial.because(
              "%s.%s has no guard; add @RequireRoute, @RequireRole, @RequireRule or @PublicAccess."
                  .formatted(handler.getBeanType().getSimpleName(), handler.getMethod().getName()));
      all.add(call -> Optional.of(unguarded));
    }
    // Whoever fails without an entity being loaded must not learn which entities exist.
    all.sort(Comparator.comparing(requirement -> !requirement.variables().isEmpty()));
    return List.copyOf(all);
  }
}
