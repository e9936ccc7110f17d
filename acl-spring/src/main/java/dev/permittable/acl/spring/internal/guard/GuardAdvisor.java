package dev.permittable.acl.spring.internal.guard;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.core.ResolvableType;

/** Checks the guarded methods of one bean. */
final class GuardAdvisor extends StaticMethodMatcherPointcutAdvisor {
  private final transient List<GuardedBean> types;
  private final transient Supplier<GuardBuilder> builder;
  private final transient Map<GuardAnnotations, MethodGuard> guards = new ConcurrentHashMap<>();
  private final transient Map<Method, List<MethodGuard>> byMethod = new ConcurrentHashMap<>();

  /** The suppliers are asked on first use, since this is made before the persistence unit. */
  GuardAdvisor(
      List<GuardedBean> types, Supplier<GuardBuilder> builder, Supplier<ActorScope> scope) {
    this.types = types;
    this.builder = builder;
    MethodInterceptor advice =
        call -> {
          if (scope.get().isEnforcing()) {
            byMethod
                .computeIfAbsent(call.getMethod(), this::guardsOf)
                .forEach(guard -> guard.check(call.getArguments(), scope.get()));
          }
          return call.proceed();
        };
    setAdvice(advice);
  }

  @Override
  public boolean matches(Method method, Class<?> target) {
    return types.stream()
        .flatMap(type -> declarationsOf(method, type).stream())
        .anyMatch(declared -> !GuardedBean.isLifecycle(declared.method()));
  }

  private List<MethodGuard> guardsOf(Method called) {
    return types.stream()
        .flatMap(
            type ->
                declarationsOf(called, type).stream()
                    .map(
                        declared ->
                            guards.computeIfAbsent(
                                declared,
                                each ->
                                    MethodGuard.of(
                                        each, builder.get(), !type.handlers().isEmpty()))))
        .toList();
  }

  /**
   * A call may come by a supertype's method, or by a bridge with the parameters of an erased one.
   */
  private static List<GuardAnnotations> declarationsOf(Method called, GuardedBean type) {
    Method meant = AopUtils.getMostSpecificMethod(called, type.type());
    return type.methods().stream()
        .filter(declared -> isSame(declared.method(), meant) || isSame(declared.method(), called))
        .toList();
  }

  private static boolean isSame(Method declared, Method called) {
    if (!declared.getName().equals(called.getName())
        || declared.getParameterCount() != called.getParameterCount()) {
      return false;
    }
    return Arrays.equals(declared.getParameterTypes(), called.getParameterTypes())
        || (called.getDeclaringClass().isAssignableFrom(declared.getDeclaringClass())
            && IntStream.range(0, called.getParameterCount())
                .allMatch(
                    i ->
                        declared.getParameterTypes()[i]
                            == ResolvableType.forMethodParameter(
                                    called, i, declared.getDeclaringClass())
                                .toClass()));
  }
}
