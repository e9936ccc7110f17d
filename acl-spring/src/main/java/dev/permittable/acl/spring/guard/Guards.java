package dev.permittable.acl.spring.guard;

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
final class Guards {
  private record Key(Class<?> controller, Method method) {}

  private final Map<Key, Guard> built = new ConcurrentHashMap<>();
  private final GuardContext context;
  private final List<String> packages;
  private final ObjectProvider<RequestMappingHandlerAdapter> adapters;

  Guards(
      GuardContext context,
      List<String> packages,
      ObjectProvider<RequestMappingHandlerAdapter> adapters) {
    this.context = context;
    this.packages = packages;
    this.adapters = adapters;
  }

  /** The guard, or an {@link IllegalArgumentException} if its annotations hold a mistake. */
  Guard of(@Nullable Object handler) {
    if (!(handler instanceof HandlerMethod method)) {
      return Guard.OPEN;
    }
    // The class of an interface proxy carries none of the controller's annotations.
    Class<?> controller =
        AopUtils.isJdkDynamicProxy(method.getBean())
            ? AopProxyUtils.ultimateTargetClass(method.getBean())
            : method.getBeanType();
    return built.computeIfAbsent(
        new Key(controller, method.getMethod()), key -> build(controller, method));
  }

  private Guard build(Class<?> controller, HandlerMethod handler) {
    Declarations declared = new Declarations(controller, handler.getMethod());
    boolean listed =
        packages.stream().anyMatch(name -> controller.getName().startsWith(name + '.'));
    if (!listed && !declared.isGuarded()) {
      return Guard.OPEN;
    }
    return new Guard(
        declared.isPublic() ? List.of() : requirementsOf(declared, handler), declared.response());
  }

  private List<Requirement> requirementsOf(Declarations declared, HandlerMethod handler) {
    List<BoundForm> forms =
        BoundForm.allOf(
            handler, Objects.requireNonNull(adapters.getObject().getArgumentResolvers()));
    List<Requirement> all = new ArrayList<>();
    declared.all(RequireRole.class).forEach(roles -> all.add(new RoleRequirement(roles)));
    for (RequireRoute route : declared.all(RequireRoute.class)) {
      all.add(RouteRequirement.of(declared.routeOf(route), route, forms, context));
    }
    declared.all(RequireRule.class).forEach(rule -> all.add(new RuleRequirement(rule, context)));
    if (all.isEmpty()) {
      Denial unguarded =
          Denial.because(
              "%s.%s has no guard; add @RequireRoute, @RequireRole, @RequireRule or @PublicAccess."
                  .formatted(handler.getBeanType().getSimpleName(), handler.getMethod().getName()));
      all.add(visit -> Optional.of(unguarded));
    }
    // Whoever fails without an entity being loaded must not learn which entities exist.
    all.sort(Comparator.comparing(requirement -> !requirement.variables().isEmpty()));
    return List.copyOf(all);
  }
}
