package dev.permittable.acl.spring.guard;

import dev.permittable.acl.spring.AclAutoConfiguration;
import dev.permittable.acl.spring.internal.guard.ActorScope;
import dev.permittable.acl.spring.internal.guard.GuardBuilder;
import dev.permittable.acl.spring.internal.guard.web.ArgumentGuardConfiguration;
import dev.permittable.acl.spring.internal.guard.web.CatchAllHandlers;
import dev.permittable.acl.spring.internal.guard.web.GuardInterceptor;
import dev.permittable.acl.spring.internal.guard.web.GuardRefusalResolver;
import dev.permittable.acl.spring.internal.guard.web.HandlerGuards;
import dev.permittable.acl.spring.internal.guard.web.LinkCheck;
import dev.permittable.acl.spring.internal.guard.web.MappingAudit;
import dev.permittable.acl.spring.internal.guard.web.Refusals;
import dev.permittable.acl.spring.internal.setup.AclProperties;
import dev.permittable.acl.spring.internal.setup.Database;
import java.util.function.Consumer;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * Puts the guards in front of Spring MVC's handlers and defines the bean {@link Permits}. Boot
 * applies it; name it only to exclude it or to order another configuration. Holds no state.
 */
@AutoConfiguration(after = AclAutoConfiguration.class)
@ConditionalOnClass(WebMvcConfigurer.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@Import(ArgumentGuardConfiguration.class)
public final class GuardAutoConfiguration {
  GuardAutoConfiguration() {}

  @Bean
  HandlerGuards permittableGuards(GuardBuilder builder, AclProperties settings) {
    return new HandlerGuards(builder, settings.guards().packages());
  }

  @Bean
  MappingAudit permittableMappingAudit(
      HandlerGuards guards, AclProperties settings, ObjectProvider<HandlerMapping> mappings) {
    return new MappingAudit(guards, settings.guards().packages(), mappings);
  }

  @Bean
  Refusals permittableRefusals(
      HandlerGuards guards,
      ActorScope scope,
      ObjectProvider<RefusalHandler> handler,
      ObjectProvider<Database> database,
      ApplicationEventPublisher events) {
    Consumer<Refusal> publisher =
        refusal -> {
          database.ifAvailable(Database::discardUnsaved);
          events.publishEvent(refusal);
        };
    return new Refusals(
        guards, scope, handler.getIfAvailable(RefusalHandler::standard), publisher, Refusal::new);
  }

  @Bean
  GuardRefusalResolver permittableGuardRefusals(Refusals refusals, ApplicationContext beans) {
    return new GuardRefusalResolver(
        refusals, SingletonSupplier.of(() -> new CatchAllHandlers(beans)));
  }

  @Bean
  WebMvcConfigurer permittableGate(HandlerGuards guards, ActorScope scope, Refusals refusals) {
    return new WebMvcConfigurer() {
      @Override
      public void addInterceptors(InterceptorRegistry registry) {
        // Last, after those that open the entity manager or choose a tenant.
        registry
            .addInterceptor(new GuardInterceptor(guards, scope, refusals))
            .order(Ordered.LOWEST_PRECEDENCE);
      }
    };
  }

  @Bean
  @ConditionalOnClass(name = "org.springframework.data.rest.webmvc.BasePathAwareController")
  MappedInterceptor permittableDataRestGate(
      HandlerGuards guards, ActorScope scope, Refusals refusals) {
    return new GuardInterceptor(guards, scope, refusals).forDataRest();
  }

  @Bean
  @ConditionalOnMissingBean(name = "permits")
  Permits permits(ActorScope scope, HandlerGuards guards, ApplicationContext beans) {
    return new Permits(scope, new LinkCheck(guards, beans));
  }
}
