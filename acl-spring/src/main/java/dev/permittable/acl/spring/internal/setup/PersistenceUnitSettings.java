package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.Subject;
import dev.permittable.acl.spring.CurrentActor;
import jakarta.persistence.EntityManagerFactory;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Hands the application's clock, current actor and settings to the persistence unit, so that they
 * also reach an {@code Acl} made by hand and the methods on entities. Boot's own customizer for
 * this has another name on each Boot line.
 */
public record PersistenceUnitSettings(
    ObjectProvider<AclProperties> settings,
    ObjectProvider<Clock> clock,
    ObjectProvider<CurrentActor> actor,
    ObjectProvider<FormerSubject> former,
    ObjectProvider<ActingParty.InTest> inTest,
    BeanFactory beans)
    implements BeanPostProcessor {
  private static final String REGISTRY = "io.micrometer.core.instrument.MeterRegistry";
  private static final String CLOCK = "permittable.clock";
  private static final String SUBJECT_TYPES = "permittable.subject_types";

  /** The outside subject types, whether they were set here or on the unit itself. */
  public static Set<String> subjectTypesOf(EntityManagerFactory factory) {
    String types = factory.getProperties().getOrDefault(SUBJECT_TYPES, "").toString();
    return Set.copyOf(List.of(StringUtils.tokenizeToStringArray(types, ",")));
  }

  public static boolean reportsOnly(EntityManagerFactory factory) {
    return String.valueOf(factory.getProperties().get("permittable.enforcement"))
        .strip()
        .equalsIgnoreCase("report");
  }

  /** The library's clock. */
  public static Clock clockOf(EntityManagerFactory factory) {
    return factory.getProperties().get(CLOCK) instanceof Clock given
        ? given
        : Clock.system(ZoneId.systemDefault());
  }

  private @Nullable Subject currentSubject() {
    CurrentActor current = actor.getIfUnique();
    Subject subject = current == null ? null : current.get().subject();
    return subject != null ? subject : former.getIfAvailable(() -> () -> null).get();
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof AbstractEntityManagerFactoryBean factory) {
      Map<String, Object> properties = factory.getJpaPropertyMap();
      AclProperties given = settings.getObject();
      clock.ifUnique(unique -> properties.putIfAbsent(CLOCK, unique));
      if (given.unregisteredActions() != null) {
        properties.putIfAbsent("permittable.unregistered_actions", given.unregisteredActions());
      }
      if (given.undeclaredRoutes() != null) {
        properties.putIfAbsent("permittable.undeclared_routes", given.undeclaredRoutes());
      }
      if (given.history() != null) {
        properties.putIfAbsent("permittable.history", given.history().toString());
      }
      properties.putIfAbsent(
          "permittable.history_actor", (Supplier<@Nullable Subject>) this::currentSubject);
      properties.putIfAbsent("permittable.actor", new ActingParty(actor, inTest, given.enabled()));
      if (ClassUtils.isPresent(REGISTRY, null)) {
        // Asked for late, since a registry's binders may need the factory.
        ObjectProvider<?> registry =
            beans.getBeanProvider(ClassUtils.resolveClassName(REGISTRY, null));
        properties.putIfAbsent(
            "permittable.meter_registry", (Supplier<@Nullable Object>) registry::getIfUnique);
      }
      if (given.enforcement() != null) {
        properties.putIfAbsent("permittable.enforcement", given.enforcement());
      }
      if (given.policy() != null) {
        properties.putIfAbsent("permittable.policy", given.policy());
      }
      if (given.hiddenLoads() != null) {
        // YAML reads "off" as false.
        properties.putIfAbsent(
            "permittable.hidden_loads",
            given.hiddenLoads().equals("false") ? "off" : given.hiddenLoads());
      }
      if (!given.subjectTypes().isEmpty()) {
        properties.putIfAbsent(SUBJECT_TYPES, String.join(",", given.subjectTypes()));
      }
      // Hibernate adds the system properties to the unit's, but for those that are set to null.
      // The unit would take some of Spring's for misspellings of its own.
      System.getProperties().stringPropertyNames().stream()
          .filter(AclProperties::binds)
          .forEach(key -> properties.putIfAbsent(key, null));
    }
    return bean;
  }
}
