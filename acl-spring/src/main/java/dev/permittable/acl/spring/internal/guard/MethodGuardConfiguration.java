package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.spring.internal.setup.AclProperties;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;

/** The beans that turn annotations into guards, and put those before the methods of beans. */
@Configuration(value = "permittableMethodGuardConfiguration", proxyBeanMethods = false)
public final class MethodGuardConfiguration {
  MethodGuardConfiguration() {}

  @Bean
  GuardBuilder permittableGuardBuilder(RequirementFactory requirements, AclProperties settings) {
    return new GuardBuilder(requirements, RefusalChoice.standard(settings.guards().onRefusal()));
  }

  @Bean
  static MethodGuardProcessor permittableMethodGuards(
      ObjectProvider<GuardBuilder> builder, ObjectProvider<ActorScope> scope) {
    return new MethodGuardProcessor(
        SingletonSupplier.of(() -> builder.getObject()),
        SingletonSupplier.of(() -> scope.getObject()));
  }

  @Bean
  static BeanPostProcessor permittableGuardsFirst() {
    return MethodGuardProcessor.keepingGuardsFirst();
  }
}
