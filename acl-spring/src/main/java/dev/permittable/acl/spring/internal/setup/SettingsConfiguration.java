package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.CurrentActor;
import java.time.Clock;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;

/** Reads the settings, and hands the persistence unit its share of them. */
@Configuration(value = "permittableSettingsConfiguration", proxyBeanMethods = false)
public final class SettingsConfiguration {
  SettingsConfiguration() {}

  @Bean
  AclProperties permittableSettings(Environment environment) {
    return AclProperties.of(environment);
  }

  @Bean
  static PersistenceUnitSettings permittablePersistenceUnitSettings(
      ObjectProvider<AclProperties> settings,
      ObjectProvider<Clock> clock,
      ObjectProvider<CurrentActor> actor,
      ObjectProvider<FormerSubject> former,
      ObjectProvider<ActingParty.InTest> inTest,
      BeanFactory beans) {
    return new PersistenceUnitSettings(settings, clock, actor, former, inTest, beans);
  }

  @Bean
  static AsSystemProcessor permittableAsSystem(ObjectProvider<Acl> acl) {
    return new AsSystemProcessor(SingletonSupplier.of(() -> acl.getObject()));
  }
}
