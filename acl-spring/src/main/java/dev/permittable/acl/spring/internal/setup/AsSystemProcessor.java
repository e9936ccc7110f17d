package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.AsSystem;
import java.util.Objects;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Pointcut;
import org.springframework.aop.framework.autoproxy.AbstractBeanFactoryAwareAdvisingPostProcessor;
import org.springframework.aop.support.ComposablePointcut;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.annotation.AnnotationMatchingPointcut;
import org.springframework.util.ReflectionUtils;

/** Runs the methods that have {@link AsSystem} as the system. */
final class AsSystemProcessor extends AbstractBeanFactoryAwareAdvisingPostProcessor {
  /** Takes a checked exception through a block. */
  private static final class Carried extends RuntimeException {
    Carried(Throwable failure) {
      super(failure);
    }
  }

  AsSystemProcessor(Supplier<Acl> acl) {
    Pointcut marked =
        new ComposablePointcut(new AnnotationMatchingPointcut(AsSystem.class, true))
            .union(new AnnotationMatchingPointcut(null, AsSystem.class, true));
    MethodInterceptor block =
        call ->
            ReflectionUtils.isObjectMethod(call.getMethod())
                ? call.proceed()
                : run(acl.get(), call);
    advisor = new DefaultPointcutAdvisor(marked, block);
    // Around the transaction, whose commit flushes; within guards and @Async, which come later.
    setBeforeExistingAdvisors(true);
    setOrder(LOWEST_PRECEDENCE - 2);
    setProxyTargetClass(true);
  }

  private static @Nullable Object run(Acl acl, MethodInvocation call) throws Throwable {
    try {
      return acl.<@Nullable Object>callAsSystem(
          () -> {
            try {
              return call.proceed();
            } catch (Throwable failure) {
              throw new Carried(failure);
            }
          });
    } catch (Carried carried) {
      throw Objects.requireNonNull(carried.getCause());
    }
  }
}
