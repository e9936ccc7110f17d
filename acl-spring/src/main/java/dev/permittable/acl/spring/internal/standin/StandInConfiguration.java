package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.AclSpecifications;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.guard.MethodGuardConfiguration;
import dev.permittable.acl.spring.internal.guard.RequirementFactory;
import dev.permittable.acl.spring.internal.repository.RestrictionConfiguration;
import dev.permittable.acl.spring.internal.security.StandInSecurityConfiguration;
import dev.permittable.acl.spring.internal.setup.AclProperties;
import dev.permittable.acl.spring.internal.setup.SettingsConfiguration;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.Objects;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * The beans that an application injects, for a context in which the real ones are absent. It is no
 * {@code @Configuration}, so that no component scan can find it.
 */
@Import({
  SettingsConfiguration.class,
  MethodGuardConfiguration.class,
  RestrictionConfiguration.class,
  StandInSecurityConfiguration.class,
  StandInConfiguration.StandInSpecifications.class
})
final class StandInConfiguration {

  @Bean
  StandInScope permittableStandIn(
      AclProperties settings, BeanFactory beans, ObjectProvider<EntityManagerFactory> factory) {
    return new StandInScope(
        settings, new ScannedEntities(beans), new UncheckedActor(() -> entityManagerOf(factory)));
  }

  @Bean
  RequirementFactory permittableRequirements() {
    return new StatedRequirements();
  }

  @Bean
  @ConditionalOnMissingBean
  CurrentActor currentActor(StandInScope scope) {
    return scope::get;
  }

  @Bean
  @ConditionalOnMissingBean
  Acl acl(ObjectProvider<EntityManagerFactory> factory) {
    ProxyFactory acl =
        new ProxyFactory(Acl.class, (MethodInterceptor) StandInConfiguration::runBlock);
    acl.setTarget(onFirstUse(Acl.class, () -> Acl.of(entityManagerOf(factory))));
    return (Acl) acl.getProxy();
  }

  @Bean
  @ConditionalOnMissingBean
  Catalog permittableCatalog(ObjectProvider<EntityManagerFactory> factory) {
    return onFirstUse(Catalog.class, () -> Acl.of(entityManagerOf(factory)).catalog());
  }

  /** Nothing is judged here, so a block needs neither a database nor a real actor. */
  private static @Nullable Object runBlock(MethodInvocation call) throws Throwable {
    if (!call.getMethod().getName().matches("(run|call)As(System)?")) {
      return call.proceed();
    }
    Object work = call.getArguments()[call.getArguments().length - 1];
    if (work instanceof Supplier<?> supplier) {
      return supplier.get();
    }
    ((Runnable) Objects.requireNonNull(work)).run();
    return null;
  }

  private static EntityManager entityManagerOf(ObjectProvider<EntityManagerFactory> factories) {
    EntityManagerFactory factory = factories.getIfAvailable();
    if (factory == null) {
      throw new IllegalStateException(
          "This test has no database, which Acl, Catalog and queries need; replace the bean with @MockitoBean, or use @SpringBootTest");
    }
    return SharedEntityManagerCreator.createSharedEntityManager(factory);
  }

  private static <T> T onFirstUse(Class<T> type, Supplier<T> real) {
    Supplier<T> once = SingletonSupplier.of(real);
    MethodInterceptor forward =
        call ->
            ReflectionUtils.isToStringMethod(call.getMethod())
                ? type.getName()
                : AopUtils.invokeJoinpointUsingReflection(
                    once.get(), call.getMethod(), call.getArguments());
    return ProxyFactory.getProxy(type, forward);
  }

  @ConditionalOnClass(Specification.class)
  @ConditionalOnMissingBean(AclSpecifications.class)
  @Import(AclSpecifications.class)
  static final class StandInSpecifications {}
}
