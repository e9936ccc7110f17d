package dev.permittable.acl.jpa.support;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.hibernate.jpa.HibernatePersistenceProvider;

/** The entity classes and Hibernate settings of a persistence unit. Immutable. */
public record Setup(List<Class<?>> entities, Map<String, Object> settings) {
  static final String SCHEMA_ACTION = "jakarta.persistence.schema-generation.database.action";

  static final String TRANSACTION_TYPE = "jakarta.persistence.transactionType";

  public static Setup of(Class<?>... entities) {
    return new Setup(List.of(entities), Map.of());
  }

  public Setup with(String setting, Object value) {
    Map<String, Object> more = new HashMap<>(settings);
    more.put(setting, value);
    return new Setup(entities, Map.copyOf(more));
  }

  /** This setup with {@code none} or {@code validate} in place of creating the missing tables. */
  public Setup schemaAction(String action) {
    return with(SCHEMA_ACTION, action);
  }

  /** This setup with a second-level cache of its own for the entities that ask for one. */
  public Setup cached() {
    // The cache copies values, and needs the entities' class loader to read them back.
    ClassLoader loader = entities.get(0).getClassLoader();
    var provider = javax.cache.Caching.getCachingProvider();
    return with("hibernate.cache.use_second_level_cache", "true")
        .with("hibernate.cache.region.factory_class", "jcache")
        .with("hibernate.cache.region_prefix", "unit" + System.nanoTime())
        .with(
            "hibernate.javax.cache.cache_manager",
            provider.getCacheManager(provider.getDefaultURI(), loader))
        .with("hibernate.javax.cache.missing_cache_strategy", "create");
  }

  /** Starts the unit, and creates those of its tables that the database lacks. */
  public Unit start(Database database) {
    return new Unit(this, database);
  }

  /** Starts Hibernate through JPA, as a container does, with settings that this setup overrides. */
  public EntityManagerFactory factory(Map<String, Object> defaults) {
    Map<String, Object> all = new HashMap<>(defaults);
    all.putAll(settings);
    return new HibernatePersistenceProvider().createContainerEntityManagerFactory(info(), all);
  }

  // A proxy, because the interface differs between JPA 3.1 and 3.2.
  private PersistenceUnitInfo info() {
    ClassLoader loader = (entities.isEmpty() ? getClass() : entities.get(0)).getClassLoader();
    return (PersistenceUnitInfo)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {PersistenceUnitInfo.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "getPersistenceUnitName", "toString" -> "test";
                  case "getManagedClassNames" -> entities.stream().map(Class::getName).toList();
                  case "getClassLoader" -> loader;
                  case "excludeUnlistedClasses" -> true;
                  case "getProperties" -> new Properties();
                  default -> method.getReturnType() == List.class ? List.of() : null;
                });
  }
}
