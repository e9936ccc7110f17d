package dev.permittable.acl.spring.guard;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.AclAutoConfiguration;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.guard.Guards;
import dev.permittable.acl.spring.internal.guard.RequirementFactory;
import dev.permittable.acl.spring.internal.persistence.Database;
import dev.permittable.acl.spring.internal.setup.AclProperties;
import dev.permittable.acl.spring.internal.web.GuardAudit;
import dev.permittable.acl.spring.internal.web.GuardInterceptor;
import dev.permittable.acl.spring.internal.web.LinkCheck;
import dev.permittable.acl.spring.internal.web.Refusals;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Puts the guards in front of Spring MVC's handlers and defines the bean {@link Permits}. Boot
 * applies it; name it only to import it into a test slice. Holds no state.
 */
@AutoConfiguration(after = AclAutoConfiguration.class)
@ConditionalOnClass(WebMvcConfigurer.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public final class GuardAutoConfiguration {
  GuardAutoConfiguration() {}

  // Spring MVC's beans are built from the configurer below, so they are fetched on first use.
  @Bean
  Guards permittableGuards(
      Acl acl,
      Catalog catalog,
      Database database,
      AclProperties settings,
      @Qualifier("mvcConversionService") ObjectProvider<ConversionService> conversions,
      ObjectProvider<RequestMappingHandlerAdapter> adapters) {
    RequirementFactory factory =
        new RequirementFactory(
            acl, catalog, database, SingletonSupplier.of(() -> conversions.getObject()));
    return new Guards(factory, settings.guards().packages(), adapters);
  }

  @Bean
  GuardAudit permittableGuardAudit(
      Guards guards,
      AclProperties settings,
      ObjectProvider<RequestMappingHandlerMapping> mappings) {
    return new GuardAudit(guards, settings.guards().packages(), mappings);
  }

  @Bean
  Refusals permittableRefusals(
      Guards guards,
      CurrentActor currentActor,
      ObjectProvider<RefusalHandler> handler,
      ApplicationEventPublisher publisher) {
    return new Refusals(
        guards,
        currentActor,
        handler.getIfAvailable(RefusalHandler::standard),
        publisher,
        Refusal::new);
  }

  @Bean
  WebMvcConfigurer permittableGate(
      Guards guards, Database database, CurrentActor currentActor, Refusals refusals) {
    return new WebMvcConfigurer() {
      @Override
      public void addInterceptors(InterceptorRegistry registry) {
        // Last, after those that open the entity manager or choose a tenant.
        registry
            .addInterceptor(new GuardInterceptor(guards, database, currentActor, refusals))
            .order(Ordered.LOWEST_PRECEDENCE);
      }
    };
  }

  @Bean
  Permits permits(
      CurrentActor currentActor,
      Catalog catalog,
      Database database,
      Guards guards,
      ApplicationContext beans) {
    return new Permits(currentActor, catalog, database, new LinkCheck(guards, beans));
  }
}
