package dev.permittable.acl.spring.internal.repository;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.RestrictedEntityManager;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.EnforcedUnits;
import dev.permittable.acl.spring.internal.setup.PersistenceUnitSettings;
import jakarta.persistence.EntityManager;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.orm.jpa.EntityManagerProxy;

/**
 * Takes in hand each repository that has a {@code @Restricted} or whose unit has enforced classes.
 */
final class RestrictedRepositories implements BeanPostProcessor, SmartInitializingSingleton {
  private final Supplier<CurrentActor> actor;
  private final Supplier<Optional<Database>> database;
  private final boolean enabled;
  private final Set<String> unfilterable = new ConcurrentSkipListSet<>();
  private volatile boolean reportsOnly;
  private volatile boolean started;
  private final Set<Class<?>> handled = ConcurrentHashMap.newKeySet();

  /**
   * @param database absent in a test that has turned the module off
   */
  RestrictedRepositories(
      Supplier<CurrentActor> actor, Supplier<Optional<Database>> database, boolean enabled) {
    this.enabled = enabled;
    this.actor = actor;
    this.database = database;
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    // The factory bean has a setter for it, and no getter.
    if (bean instanceof JpaRepositoryFactoryBean<?, ?, ?> factory
        && new DirectFieldAccessor(factory).getPropertyValue("entityManager")
            instanceof EntityManager given
        && (RepositoryRoutes.appearOn(factory.getObjectType()) || isEnforced(given))) {
      // Spring Data's own look at its queries has no actor.
      EntityManager plain =
          given instanceof RestrictedEntityManager ? given.unwrap(EntityManagerProxy.class) : given;
      RepositoryEntityManager switching = new RepositoryEntityManager(plain);
      factory.setEntityManager(switching.proxy());
      factory.addRepositoryFactoryCustomizer(
          made ->
              made.addRepositoryProxyPostProcessor(
                  (proxy, repository) -> switching.follow(advise(proxy, repository, plain))));
      handled.add(factory.getObjectType());
    }
    return bean;
  }

  /** With the module turned off, the system acts throughout. */
  private boolean isEnforced(EntityManager given) {
    return enabled && EnforcedUnits.hasEnforced(given.getEntityManagerFactory());
  }

  /** Tells of all repositories at once. */
  @Override
  public void afterSingletonsInstantiated() {
    started = true;
    report();
  }

  private synchronized void report() {
    if (!unfilterable.isEmpty()) {
      String message =
          "These repository methods cannot be restricted to the rows that @Enforced lets an actor read:"
              + String.join("", unfilterable);
      unfilterable.clear();
      if (!reportsOnly) {
        throw new IllegalStateException(message);
      }
      LogFactory.getLog(Enforced.class).warn("Would stop start-up: " + message);
    }
  }

  private RestrictedCalls advise(
      ProxyFactory proxy, RepositoryInformation repository, EntityManager plain) {
    Class<?> type = repository.getRepositoryInterface();
    RepositoryRoutes routes = new RepositoryRoutes(type);
    if (RepositoryRoutes.appearOn(type)
        && database
            .get()
            .filter(unit -> !unit.entityManager().getMetamodel().equals(plain.getMetamodel()))
            .isPresent()) {
      throw new IllegalStateException(
          type.getSimpleName()
              + " is @Restricted, but the current actor belongs to the primary persistence unit and the repository to another; use Acl.of(entityManager) and actor.restrict there");
    }
    boolean enforced = isEnforced(plain);
    RepositoryAudit audit = new RepositoryAudit(repository, routes, plain);
    audit.run();
    if (enforced) {
      unfilterable.addAll(audit.unfilterable());
      reportsOnly = PersistenceUnitSettings.reportsOnly(plain.getEntityManagerFactory());
      if (started) {
        report();
      }
    }
    RestrictedCalls calls =
        new RestrictedCalls(
            repository, plain, routes, enforced ? Acl.of(plain) : null, actor, database);
    proxy.addAdvice(calls);
    return calls;
  }

  /** Anywhere else the annotation would do nothing. A fake of a repository is let be. */
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    boolean fake = bean instanceof Repository && !AopUtils.isAopProxy(bean);
    if (!fake
        && handled.stream().noneMatch(type -> type.isInstance(bean))
        && isAnnotated(bean.getClass())) {
      throw new IllegalStateException(
          "The bean "
              + Names.quote(name)
              + " has a @Restricted, which works only on a repository interface that Spring Data JPA finds by itself; move it there, or call actor.restrict");
    }
    return bean;
  }

  private static boolean isAnnotated(Class<?> type) {
    try {
      return !type.getName().startsWith("org.springframework.") && RepositoryRoutes.appearOn(type);
    } catch (NoClassDefFoundError unreadable) {
      // Its methods name a library that is absent, so it is no class of the application's.
      return false;
    }
  }
}
