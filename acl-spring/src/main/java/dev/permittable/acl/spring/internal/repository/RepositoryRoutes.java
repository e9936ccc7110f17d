package dev.permittable.acl.spring.internal.repository;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.spring.data.Restricted;
import dev.permittable.acl.spring.data.Unrestricted;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** Reads which route each method of a repository is restricted by. Thread-safe. */
final class RepositoryRoutes {
  /**
   * @param route null if the method is not restricted
   * @param own whether the method says so itself, and not its repository
   */
  record MethodRoute(@Nullable String route, boolean own) {
    boolean isExempt() {
      return route == null && own;
    }
  }

  private final Class<?> repository;
  private final Map<Method, MethodRoute> known = new ConcurrentHashMap<>();

  RepositoryRoutes(Class<?> repository) {
    this.repository = repository;
  }

  /** Whether the type, or any of its methods, is {@code @Restricted}. */
  static boolean appearOn(Class<?> type) {
    return AnnotationUtils.isCandidateClass(type, Restricted.class)
        && (annotationsOf(type).isPresent(Restricted.class)
            || Arrays.stream(type.getMethods())
                .anyMatch(method -> annotationsOf(method).isPresent(Restricted.class)));
  }

  static MergedAnnotations annotationsOf(AnnotatedElement element) {
    return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
  }

  /**
   * @throws IllegalArgumentException if the annotations contradict each other
   */
  MethodRoute of(Method method) {
    return known.computeIfAbsent(method, this::read);
  }

  private MethodRoute read(Method called) {
    Method method =
        BridgeMethodResolver.findBridgedMethod(
            ClassUtils.getMostSpecificMethod(called, repository));
    MergedAnnotations annotations = annotationsOf(method);
    MergedAnnotation<Restricted> restricted = annotations.get(Restricted.class);
    MergedAnnotation<Unrestricted> exempt = annotations.get(Unrestricted.class);
    if (restricted.isPresent()
        && exempt.isPresent()
        && restricted.getAggregateIndex() == exempt.getAggregateIndex()) {
      throw new IllegalArgumentException("it is both @Restricted and @Unrestricted; remove one");
    } else if (restricted.isPresent()
        && (!exempt.isPresent() || restricted.getAggregateIndex() < exempt.getAggregateIndex())) {
      return new MethodRoute(restricted.getString("value"), true);
    }
    MergedAnnotations declaring = MergedAnnotations.from(method.getDeclaringClass());
    if (declaring.isPresent(Unrestricted.class) && declaring.isPresent(Restricted.class)) {
      throw new IllegalArgumentException(
          "its interface is both @Restricted and @Unrestricted; remove one");
    }
    return exempt.isPresent() || declaring.isPresent(Unrestricted.class)
        ? new MethodRoute(null, true)
        : new MethodRoute(routeOf(repository), false);
  }

  private static @Nullable String routeOf(Class<?> type) {
    MergedAnnotation<Restricted> own = MergedAnnotations.from(type).get(Restricted.class);
    if (own.isPresent()) {
      return own.getString("value");
    }
    List<String> inherited =
        Arrays.stream(type.getInterfaces())
            .flatMap(parent -> Stream.ofNullable(routeOf(parent)))
            .distinct()
            .toList();
    if (inherited.size() > 1) {
      throw new IllegalArgumentException(
          "it inherits the routes "
              + Names.plain(inherited)
              + "; put @Restricted on "
              + type.getSimpleName()
              + " to choose");
    }
    return inherited.isEmpty() ? null : inherited.get(0);
  }
}
