package dev.permittable.acl.spring;

import dev.permittable.acl.spring.internal.Settings;
import java.time.Clock;
import java.util.Map;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;

/**
 * Hands the application's clock and settings to the persistence unit, so that they also reach an
 * {@code Acl} made by hand and the methods on entities. Boot's own customizer for this has another
 * name on each Boot line.
 */
final class PersistenceUnitSettings implements BeanPostProcessor {
  private final ObjectProvider<Settings> settings;
  private final ObjectProvider<Clock> clock;

  PersistenceUnitSettings(ObjectProvider<Settings> settings, ObjectProvider<Clock> clock) {
    this.settings = settings;
    this.clock = clock;
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof AbstractEntityManagerFactoryBean factory) {
      Map<String, Object> properties = factory.getJpaPropertyMap();
      Settings given = settings.getObject();
      clock.ifUnique(unique -> properties.putIfAbsent("permittable.clock", unique));
      if (given.unregisteredActions() != null) {
        properties.putIfAbsent("permittable.unregistered_actions", given.unregisteredActions());
      }
      if (!given.subjectTypes().isEmpty()) {
        properties.putIfAbsent("permittable.subject_types", String.join(",", given.subjectTypes()));
      }
    }
    return bean;
  }
}
