package dev.permittable.acl.spring.internal.guard;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The methods of one bean to which a guard annotation applies.
 *
 * @param methods those that its proxy must guard
 * @param handlers those that are left to Spring MVC
 */
public record GuardedBean(
    Class<?> type, List<GuardAnnotations> methods, List<GuardAnnotations> handlers) {
  private static final List<String> LIFECYCLE =
      List.of(
          "jakarta.annotation.PostConstruct",
          "jakarta.annotation.PreDestroy",
          Bean.class.getName());

  /** The annotations of a class, or of the interface that a repository's proxy implements. */
  static GuardedBean of(Class<?> type) {
    List<Method> all =
        type.isInterface()
            ? List.of(type.getMethods())
            : Stream.concat(
                    Arrays.stream(
                        ReflectionUtils.getUniqueDeclaredMethods(
                            type, ReflectionUtils.USER_DECLARED_METHODS)),
                    Arrays.stream(type.getMethods()).filter(Method::isDefault))
                .distinct()
                .toList();
    boolean controller = all.stream().anyMatch(method -> Controllers.isHandler(type, method));
    List<GuardAnnotations> methods = new ArrayList<>();
    List<GuardAnnotations> handlers = new ArrayList<>();
    for (Method method : all) {
      GuardAnnotations declared = new GuardAnnotations(type, method);
      if (method.isSynthetic() || !declared.appliesToMethod()) {
        continue;
      }
      if (Controllers.isHandler(type, method)) {
        handlers.add(declared);
      } else if (!declared.isOnlyPublic()
          && (declared.isOnMethod()
              || (controller ? Controllers.isOtherEndpoint(method) : isOffered(method)))) {
        methods.add(declared);
      }
    }
    return new GuardedBean(type, methods, handlers);
  }

  /** What an annotation on the class covers: all that another bean can call. */
  private static boolean isOffered(Method method) {
    return (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0
        && !ReflectionUtils.isObjectMethod(method)
        && !isLifecycle(method);
  }

  /** Whether the container calls the method to make or end a bean, and so on nobody's behalf. */
  static boolean isLifecycle(Method method) {
    return LIFECYCLE.stream().anyMatch(GuardAnnotations.annotationsOf(method)::isPresent);
  }

  boolean isReachableByInterface() {
    return type.getInterfaces().length > 0
        && methods.stream()
            .filter(GuardAnnotations::isOnMethod)
            .allMatch(each -> obstacleTo(each.method(), true).isEmpty());
  }

  /** Why no proxy could stand before the method, if there is a reason. */
  Optional<String> obstacleTo(Method method, boolean interfaceProxy) {
    if (isLifecycle(method)) {
      return Optional.of(
          "only the container calls it, with no actor; guard the methods that do the work, or call check in a functional endpoint");
    }
    int modifiers = method.getModifiers();
    if (Modifier.isPrivate(modifiers) || Modifier.isStatic(modifiers)) {
      return Optional.of(
          "a private or static method cannot be guarded; make it an instance method that other beans call, or call check in it");
    }
    if (interfaceProxy) {
      boolean reachable =
          type.isInterface()
              || ClassUtils.getAllInterfacesForClassAsSet(type).stream()
                  .flatMap(each -> Arrays.stream(each.getMethods()))
                  .anyMatch(each -> AopUtils.getMostSpecificMethod(each, type).equals(method));
      return reachable
          ? Optional.empty()
          : Optional.of(
              "the bean's proxy has only its interfaces' methods; declare this one there");
    }
    return Modifier.isFinal(modifiers) || Modifier.isFinal(type.getModifiers())
        ? Optional.of(
            "a final method or class cannot be guarded; remove \"final\", or call check in it")
        : Optional.empty();
  }
}
