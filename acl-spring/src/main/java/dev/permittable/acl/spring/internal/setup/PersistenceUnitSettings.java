package dev.permittable.acl.spring.internal.setup;

import jakarta.persistence.EntityManagerFactory;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;
import org.springframework.util.StringUtils;

/**
 * Hands the application's clock and settings to the persistence unit, so that they also reach an
 * {@code Acl} made by hand and the methods on entities. Boot's own customizer for this has another
 * name on each Boot line.
 */
public final class PersistenceUnitSettings implements BeanPostProcessor {
  private static final String SUBJECT_TYPES = "permittable.subject_types";

  private final ObjectProvider<AclProperties> settings;
  private final ObjectProvider<Clock> clock;

  public PersistenceUnitSettings(
      ObjectProvider<AclProperties> settings, ObjectProvider<Clock> clock) {
    this.settings = settings;
    this.clock = clock;
  }

  /** The outside subject types, whether they were set here or on the unit itself. */
  public static Set<String> subjectTypesOf(EntityManagerFactory factory) {
    String types = factory.getProperties().getOrDefault(SUBJECT_TYPES, "").toString();
    return Set.copyOf(List.of(StringUtils.tokenizeToStringArray(types, ",")));
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof AbstractEntityManagerFactoryBean factory) {
      Map<String, Object> properties = factory.getJpaPropertyMap();
      AclProperties given = settings.getObject();
      clock.ifUnique(unique -> properties.putIfAbsent("permittable.clock", unique));
      if (given.unregisteredActions() != null) {
        properties.putIfAbsent("permittable.unregistered_actions", given.unregisteredActions());
      }
      if (given.undeclaredRoutes() != null) {
        properties.putIfAbsent("permittable.undeclared_routes", given.undeclaredRoutes());
      }
      if (!given.subjectTypes().isEmpty()) {
        properties.putIfAbsent(SUBJECT_TYPES, String.join(",", given.subjectTypes()));
      }
    }
    return bean;
  }
}
