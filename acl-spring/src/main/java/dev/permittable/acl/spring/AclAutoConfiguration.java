package dev.permittable.acl.spring;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.internal.guard.ActorScope;
import dev.permittable.acl.spring.internal.guard.DatabaseActorScope;
import dev.permittable.acl.spring.internal.guard.DatabaseRequirements;
import dev.permittable.acl.spring.internal.guard.GuardAudit;
import dev.permittable.acl.spring.internal.guard.MethodGuardConfiguration;
import dev.permittable.acl.spring.internal.guard.MethodGuardProcessor;
import dev.permittable.acl.spring.internal.guard.RequirementFactory;
import dev.permittable.acl.spring.internal.json.JsonConfiguration;
import dev.permittable.acl.spring.internal.repository.InjectedEntityManagers;
import dev.permittable.acl.spring.internal.repository.RestrictionConfiguration;
import dev.permittable.acl.spring.internal.security.SecurityConfiguration;
import dev.permittable.acl.spring.internal.setup.AclProperties;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.DeclaredRoles;
import dev.permittable.acl.spring.internal.setup.EventBridge;
import dev.permittable.acl.spring.internal.setup.ListenerCalls;
import dev.permittable.acl.spring.internal.setup.ModuleSwitch;
import dev.permittable.acl.spring.internal.setup.SettingsConfiguration;
import jakarta.persistence.EntityManagerFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.util.function.SingletonSupplier;

/**
 * Defines the beans {@link Acl}, {@link Catalog}, {@link CurrentActor} and {@link
 * AclSpecifications}, each unless the application has its own. Boot applies it; name it only to
 * exclude it or to order another configuration. Holds no state.
 */
// Not conditional on the factory: an application whose guards cannot work must not start.
@AutoConfiguration
@Conditional(ModuleSwitch.On.class)
@Import({
  SettingsConfiguration.class,
  SecurityConfiguration.class,
  MethodGuardConfiguration.class,
  RestrictionConfiguration.class,
  JsonConfiguration.class
})
public final class AclAutoConfiguration {
  AclAutoConfiguration() {}

  @Bean
  Database permittableDatabase(
      EntityManagerFactory factory, ObjectProvider<PlatformTransactionManager> transactions) {
    return new Database(
        factory, transactions.getIfUnique(() -> new JpaTransactionManager(factory)));
  }

  @Bean
  static InjectedEntityManagers permittableEntityManagers(ConfigurableListableBeanFactory beans) {
    return new InjectedEntityManagers(beans);
  }

  @Bean
  @ConditionalOnMissingBean
  Acl acl(Database database) {
    return Acl.of(database.entityManager());
  }

  @Bean
  @ConditionalOnMissingBean
  Catalog permittableCatalog(EntityManagerFactory factory) {
    return Catalog.of(factory);
  }

  @Bean
  @ConditionalOnMissingBean
  @ConditionalOnMissingClass("org.springframework.security.core.Authentication")
  CurrentActor anonymousCurrentActor(Acl acl) {
    return acl::anonymous;
  }

  @Bean
  EventBridge permittableEventBridge(
      Catalog catalog,
      ApplicationEventPublisher publisher,
      ObjectProvider<AclListener> listeners,
      ListenerCalls calls) {
    return new EventBridge(catalog, publisher, listeners, calls);
  }

  @Bean
  static ListenerCalls permittableListenerCalls(BeanFactory beans) {
    return new ListenerCalls(SingletonSupplier.of(() -> beans.getBean(Database.class)));
  }

  @Bean
  ActorScope permittableActorScope(Database database, CurrentActor currentActor, Catalog catalog) {
    return new DatabaseActorScope(database, currentActor, catalog);
  }

  // Spring MVC's beans are built from the guards' configurer, so they are fetched on first use.
  @Bean
  RequirementFactory permittableRequirements(
      Acl acl,
      Catalog catalog,
      Database database,
      @Qualifier("mvcConversionService") ObjectProvider<ConversionService> conversions) {
    return new DatabaseRequirements(
        acl,
        catalog,
        database,
        SingletonSupplier.of(
            () -> conversions.getIfAvailable(DefaultConversionService::getSharedInstance)));
  }

  @Bean
  GuardAudit permittableGuardAudit(
      MethodGuardProcessor methods,
      ObjectProvider<GuardAudit.HandlerAudit> handlers,
      ConfigurableApplicationContext beans) {
    return new GuardAudit(methods, handlers, beans);
  }

  // By then Liquibase or Flyway has run, and the web server does not yet accept requests.
  @Bean
  SmartInitializingSingleton permittableDeclaredRoles(
      AclProperties settings, Acl acl, Catalog catalog, Database database) {
    return () -> new DeclaredRoles(settings, catalog).store(acl.roles(), database);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(Specification.class)
  static final class SpringData {
    @Bean
    @ConditionalOnMissingBean
    AclSpecifications aclSpecifications(CurrentActor currentActor) {
      return new AclSpecifications(currentActor);
    }
  }
}
