package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.setup.AclProperties;
import dev.permittable.acl.spring.internal.setup.Database;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** The part of the guards that needs the persistence unit, and that a web slice goes without. */
@Configuration(value = "permittableArgumentGuardConfiguration", proxyBeanMethods = false)
public final class ArgumentGuardConfiguration {
  ArgumentGuardConfiguration() {}

  // By then the application has finished with its adapters' resolvers.
  @Bean
  SmartInitializingSingleton permittableGuardedArguments(
      ObjectProvider<RequestMappingHandlerAdapter> adapters,
      ObjectProvider<Database> databases,
      ObjectProvider<CurrentActor> currentActor,
      ObjectProvider<Catalog> catalog,
      AclProperties settings) {
    return () ->
        databases.ifAvailable(
            database -> {
              ArgumentChecks checks =
                  new ArgumentChecks(database, currentActor.getObject(), catalog.getObject());
              adapters.forEach(
                  adapter ->
                      GuardedArguments.install(adapter, checks, settings.guards().checkBodies()));
            });
  }

  @Bean
  BodyRecorder permittableBodyRecorder() {
    return new BodyRecorder();
  }

  @Bean
  @ConditionalOnClass(name = "org.springframework.data.rest.core.mapping.ResourceMappings")
  SmartInitializingSingleton permittableDataRestAudit(
      ApplicationContext beans, ObjectProvider<Database> databases) {
    return () -> databases.ifAvailable(any -> DataRestAudit.run(beans));
  }
}
