package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.spring.guard.Guarded;
import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.PublicAccess;
import dev.permittable.acl.spring.guard.RequireRole;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.RequireRule;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The guard annotations of one handler and its controller, inherited ones included. */
final class GuardAnnotations {
  private static final List<Class<? extends Annotation>> REQUIREMENTS =
      List.of(RequireRole.class, RequireRule.class, RequireRoute.class);

  private final Class<?> controller;
  private final Method method;
  private final MergedAnnotations onClass;
  private final MergedAnnotations onMethod;

  GuardAnnotations(Class<?> controller, Method method) {
    this.controller = controller;
    this.method = method;
    this.onClass = annotationsOf(controller);
    this.onMethod = annotationsOf(AopUtils.getMostSpecificMethod(method, controller));
  }

  /** Whether the controller uses any guard annotation, anywhere. */
  boolean isGuarded() {
    return guards(onClass)
        || Arrays.stream(
                ReflectionUtils.getUniqueDeclaredMethods(
                    controller, ReflectionUtils.USER_DECLARED_METHODS))
            .anyMatch(each -> guards(annotationsOf(each)));
  }

  /** Whether no requirement applies because someone said so. */
  boolean isPublic() {
    boolean required = requires(onMethod);
    MergedAnnotation<PublicAccess> open = onMethod.get(PublicAccess.class);
    if (required && open.isPresent() && open.getAggregateIndex() == 0) {
      throw new IllegalArgumentException(
          "@PublicAccess contradicts a requirement on the same or an overridden method; remove one");
    }
    return !required
        && (open.isPresent() || (onClass.isPresent(PublicAccess.class) && !requires(onClass)));
  }

  /** The controller's annotations of a type, then the handler's. */
  <A extends Annotation> List<A> all(Class<A> type) {
    return Stream.concat(onClass.stream(type), onMethod.stream(type))
        .map(MergedAnnotation::synthesize)
        .distinct()
        .toList();
  }

  RefusalChoice response() {
    return Stream.concat(onMethod.stream(OnRefusal.class), onClass.stream(OnRefusal.class))
        .findFirst()
        .map(MergedAnnotation::synthesize)
        .map(declared -> new RefusalChoice(declared.value(), declared.to(), declared.severe()))
        .orElse(RefusalChoice.FORBIDDEN);
  }

  String routeOf(RequireRoute declared) {
    if (!declared.value().isEmpty()) {
      return declared.value();
    }
    String resource =
        all(Guarded.class).stream()
            .map(Guarded::resource)
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse(
                StringUtils.uncapitalize(
                    controller.getSimpleName().replaceFirst("Controller$", "")));
    return resource + '#' + method.getName();
  }

  private static boolean requires(MergedAnnotations annotations) {
    return REQUIREMENTS.stream().anyMatch(annotations::isPresent);
  }

  private static boolean guards(MergedAnnotations annotations) {
    return requires(annotations)
        || Stream.of(Guarded.class, PublicAccess.class, OnRefusal.class)
            .anyMatch(annotations::isPresent);
  }

  private static MergedAnnotations annotationsOf(AnnotatedElement element) {
    return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
  }
}
