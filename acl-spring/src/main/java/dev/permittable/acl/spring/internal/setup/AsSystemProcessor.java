package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.AsSystem;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.Pointcut;
import org.springframework.aop.framework.autoproxy.AbstractBeanFactoryAwareAdvisingPostProcessor;
import org.springframework.aop.support.ComposablePointcut;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.annotation.AnnotationMatchingPointcut;
import org.springframework.util.ReflectionUtils;

/** Runs the methods that have {@link AsSystem} as the system. */
final class AsSystemProcessor extends AbstractBeanFactoryAwareAdvisingPostProcessor {

  AsSystemProcessor(Supplier<Acl> acl) {
    Pointcut marked =
        new ComposablePointcut(new AnnotationMatchingPointcut(AsSystem.class, true))
            .union(new AnnotationMatchingPointcut(null, AsSystem.class, true));
    MethodInterceptor block =
        call ->
            ReflectionUtils.isObjectMethod(call.getMethod())
                ? call.proceed()
                : Invocations.inside(acl.get()::callAsSystem, call);
    advisor = new DefaultPointcutAdvisor(marked, block);
    // Around the transaction, whose commit flushes; within guards and @Async, which come later.
    setBeforeExistingAdvisors(true);
    setOrder(LOWEST_PRECEDENCE - 2);
    setProxyTargetClass(true);
  }
}
