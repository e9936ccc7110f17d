package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.internal.text.Mistakes;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Puts a {@link GuardAdvisor} before each bean that has a guarded method. */
public final class MethodGuardProcessor implements BeanPostProcessor, Ordered {
  private static final String MOCKS = "org.mockito.Mockito";

  private final Map<Class<?>, GuardedBean> known = new ConcurrentHashMap<>();
  private final Map<Class<?>, Boolean> annotated = new ConcurrentHashMap<>();
  private final Set<Class<?>> behindInterfaces = ConcurrentHashMap.newKeySet();
  private final Set<String> processed = ConcurrentHashMap.newKeySet();
  private final Supplier<GuardBuilder> builder;
  private final Supplier<ActorScope> scope;
  private volatile boolean audited;

  public MethodGuardProcessor(Supplier<GuardBuilder> builder, Supplier<ActorScope> scope) {
    this.builder = builder;
    this.scope = scope;
  }

  /** Before those that note a bean's listeners and jobs, so that they call it through its proxy. */
  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE - 1;
  }

  /** Must run last: {@code @Async} puts itself first, and its thread has no actor. */
  public static BeanPostProcessor keepingGuardsFirst() {
    return new BeanPostProcessor() {
      @Override
      public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof Advised proxy && !proxy.isFrozen()) {
          for (Advisor advisor : proxy.getAdvisors()) {
            if (advisor instanceof GuardAdvisor
                && proxy.indexOf(advisor) > 0
                && proxy.removeAdvisor(advisor)) {
              proxy.addAdvisor(0, advisor);
            }
          }
        }
        return bean;
      }
    };
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    processed.add(name);
    List<GuardedBean> types = guardedTypesOf(bean);
    if (types.isEmpty()) {
      return bean;
    }
    Class<?> own = bean.getClass();
    boolean byInterface =
        Proxy.isProxyClass(own)
            || ClassUtils.isLambdaClass(own)
            || (Modifier.isFinal(own.getModifiers())
                && types.stream().allMatch(GuardedBean::isReachableByInterface));
    if (byInterface) {
      types.forEach(type -> behindInterfaces.add(type.type()));
    }
    if (audited) {
      Mistakes mistakes = new Mistakes();
      types.forEach(type -> audit(type, mistakes));
      mistakes.throwIfAny();
    }
    GuardAdvisor advisor = new GuardAdvisor(types, builder, scope);
    if (bean instanceof Advised proxy && !proxy.isFrozen()) {
      proxy.addAdvisor(0, advisor);
      return bean;
    }
    if (!byInterface && Modifier.isFinal(own.getModifiers())) {
      return bean; // The audit stops start-up, with all other mistakes.
    }
    ProxyFactory proxy = new ProxyFactory(bean);
    proxy.setProxyTargetClass(!byInterface);
    proxy.addAdvisor(advisor);
    return proxy.getProxy(own.getClassLoader());
  }

  /** Notes the mistakes of every bean, those that do not exist yet included. */
  List<GuardedBean> audit(ConfigurableListableBeanFactory beans, Mistakes mistakes) {
    for (String name : beans.getBeanDefinitionNames()) {
      Class<?> type = beans.getType(name, false);
      if (type != null && !Proxy.isProxyClass(type) && !beans.containsSingleton(name)) {
        inspect(ClassUtils.getUserClass(type));
      }
    }
    for (String name : beans.getSingletonNames()) {
      Object bean = processed.contains(name) ? null : beans.getSingleton(name);
      if (bean != null && !guardedTypesOf(bean).isEmpty() && !isMock(bean)) {
        guardedTypesOf(bean)
            .forEach(
                type ->
                    mistakes.add(
                        type.type(),
                        type.methods().get(0).method().getName()
                            + "(): the bean was made too early, or outside the container, to get a proxy; define it as a bean on which no BeanPostProcessor depends"));
      }
    }
    known.values().forEach(type -> audit(type, mistakes));
    audited = true;
    return List.copyOf(known.values());
  }

  private void audit(GuardedBean type, Mistakes mistakes) {
    boolean byInterface = behindInterfaces.contains(type.type()) || type.type().isInterface();
    for (GuardAnnotations declared : type.methods()) {
      try {
        MethodGuard.of(declared, builder.get(), !type.handlers().isEmpty());
        if (declared.isOnMethod() || !byInterface) {
          type.obstacleTo(declared.method(), byInterface)
              .ifPresent(
                  reason ->
                      mistakes.add(type.type(), declared.method().getName() + "(): " + reason));
        }
      } catch (IllegalArgumentException mistake) {
        mistakes.add(type.type(), declared.method().getName() + "(): " + mistake.getMessage());
      }
    }
  }

  private List<GuardedBean> guardedTypesOf(Object bean) {
    return typesOf(bean)
        .flatMap(type -> inspect(type).stream())
        .filter(type -> !type.methods().isEmpty())
        .toList();
  }

  /** A test's mock has its class's annotations, and none of its work to guard. */
  private static boolean isMock(Object bean) {
    ClassLoader loader = MethodGuardProcessor.class.getClassLoader();
    if (!ClassUtils.isPresent(MOCKS, loader)) {
      return false;
    }
    Method inspect =
        ClassUtils.getMethod(
            ClassUtils.resolveClassName(MOCKS, loader), "mockingDetails", Object.class);
    Object details = ReflectionUtils.invokeMethod(inspect, null, bean);
    return Boolean.TRUE.equals(
        ReflectionUtils.invokeMethod(
            ClassUtils.getMethod(inspect.getReturnType(), "isMock"), details));
  }

  private Optional<GuardedBean> inspect(Class<?> type) {
    return annotated.computeIfAbsent(type, GuardAnnotations::isUsedBy)
        ? Optional.of(known.computeIfAbsent(type, GuardedBean::of))
        : Optional.empty();
  }

  /** The bean's class, and the interfaces that only its proxy has, as a repository's does. */
  private static Stream<Class<?>> typesOf(Object bean) {
    Class<?> target = ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
    boolean plain = !Proxy.isProxyClass(target) && !ClassUtils.isLambdaClass(target);
    Stream<Class<?>> interfaces =
        Arrays.stream(bean.getClass().getInterfaces())
            .filter(each -> !plain || !each.isAssignableFrom(target));
    return plain ? Stream.concat(Stream.of(target), interfaces) : interfaces;
  }
}
