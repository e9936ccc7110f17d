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
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The guard annotations of one method and its class, inherited ones included. */
public final class GuardAnnotations {
  private static final List<Class<? extends Annotation>> REQUIREMENTS =
      List.of(RequireRole.class, RequireRule.class, RequireRoute.class);

  private final Class<?> controller;
  private final Method method;
  private final MergedAnnotations onClass;
  private final MergedAnnotations onMethod;

  public GuardAnnotations(Class<?> controller, Method method) {
    this.controller = controller;
    this.method = method;
    this.onClass = annotationsOf(controller);
    this.onMethod = annotationsOf(AopUtils.getMostSpecificMethod(method, controller));
  }

  /** Whether the class uses any guard annotation, anywhere. */
  public static boolean isUsedBy(Class<?> type) {
    // Every bean is asked, so the methods' hierarchies are not searched one by one.
    Set<Class<?>> types = new HashSet<>(ClassUtils.getAllInterfacesForClassAsSet(type));
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      types.add(each);
    }
    return guards(annotationsOf(type))
        || types.stream()
            .filter(each -> !each.getName().startsWith("java."))
            .flatMap(
                each ->
                    Arrays.stream(
                        each.isInterface()
                            ? each.getMethods()
                            : ReflectionUtils.getDeclaredMethods(each)))
            .anyMatch(
                each -> each.getAnnotations().length > 0 && guards(MergedAnnotations.from(each)));
  }

  public Method method() {
    return method;
  }

  String name() {
    return controller.getSimpleName() + '.' + method.getName();
  }

  public boolean isOnMethod() {
    return guards(onMethod);
  }

  public boolean appliesToMethod() {
    return guards(onMethod) || guards(onClass);
  }

  /** Whether all that they say is that anyone may call the method. */
  public boolean isOnlyPublic() {
    return !requires(onMethod) && !onMethod.isPresent(OnRefusal.class) && isPublic();
  }

  public boolean choosesAnswer(boolean onMethodOnly) {
    return onMethod.isPresent(OnRefusal.class)
        || (!onMethodOnly && onClass.isPresent(OnRefusal.class));
  }

  /** Whether a caller with these annotations has met all that the method requires. */
  public boolean isCoveredBy(@Nullable GuardAnnotations caller) {
    return REQUIREMENTS.stream()
        .flatMap(onMethod::stream)
        .map(MergedAnnotation::synthesize)
        .allMatch(
            required -> caller != null && caller.all(required.annotationType()).contains(required));
  }

  /** Whether no route is left to be derived from the name of the class. */
  public boolean namesItsRoutes() {
    return all(RequireRoute.class).stream().noneMatch(route -> route.value().isEmpty())
        || all(Guarded.class).stream().anyMatch(guarded -> !guarded.resource().isEmpty());
  }

  /** The classes of the entities that the requirements load. */
  public Stream<Class<?>> entityTypes() {
    return Stream.<Class<?>>concat(
            all(RequireRoute.class).stream().map(RequireRoute::entity),
            all(RequireRule.class).stream().map(RequireRule::entity))
        .filter(type -> type != void.class);
  }

  /** The declarations that carry a requirement, whose parameter names it means; then the method. */
  public List<Method> annotatedMethods() {
    Stream<Method> carriers =
        REQUIREMENTS.stream()
            .flatMap(onMethod::stream)
            .map(MergedAnnotation::getSource)
            .filter(Method.class::isInstance)
            .map(Method.class::cast);
    return Stream.concat(carriers, Stream.of(method)).toList();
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

  @Nullable TransactionDefinition transaction() {
    return new AnnotationTransactionAttributeSource(false)
        .getTransactionAttribute(method, controller);
  }

  Optional<RefusalChoice> response() {
    return Stream.concat(onMethod.stream(OnRefusal.class), onClass.stream(OnRefusal.class))
        .findFirst()
        .map(MergedAnnotation::synthesize)
        .map(RefusalChoice::of);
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

  public static MergedAnnotations annotationsOf(AnnotatedElement element) {
    return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
  }
}
