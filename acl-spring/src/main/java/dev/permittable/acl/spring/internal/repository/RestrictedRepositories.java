package dev.permittable.acl.spring.internal.repository;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.setup.Database;
import jakarta.persistence.EntityManager;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.core.RepositoryInformation;

/** Takes each repository with a {@code @Restricted} in hand, and leaves all others as they are. */
final class RestrictedRepositories implements BeanPostProcessor {
  private final Supplier<CurrentActor> actor;
  private final Supplier<Optional<Database>> database;
  private final Set<Class<?>> handled = ConcurrentHashMap.newKeySet();

  /**
   * @param database absent in a test that has turned the module off
   */
  RestrictedRepositories(Supplier<CurrentActor> actor, Supplier<Optional<Database>> database) {
    this.actor = actor;
    this.database = database;
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof JpaRepositoryFactoryBean<?, ?, ?> factory
        && RepositoryRoutes.appearOn(factory.getObjectType())) {
      // The factory bean has a setter for it, and no getter.
      EntityManager plain =
          (EntityManager)
              Objects.requireNonNull(
                  new DirectFieldAccessor(factory).getPropertyValue("entityManager"));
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

  private RestrictedCalls advise(
      ProxyFactory proxy, RepositoryInformation repository, EntityManager plain) {
    Class<?> type = repository.getRepositoryInterface();
    RepositoryRoutes routes = new RepositoryRoutes(type);
    if (database
        .get()
        .filter(unit -> !unit.entityManager().getMetamodel().equals(plain.getMetamodel()))
        .isPresent()) {
      throw new IllegalStateException(
          type.getSimpleName()
              + " is @Restricted, but the current actor belongs to the primary persistence unit and the repository to another; use Acl.of(entityManager) and actor.restrict there");
    }
    new RepositoryAudit(repository, routes, plain).run();
    RestrictedCalls calls = new RestrictedCalls(repository, plain, routes, actor, database);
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
