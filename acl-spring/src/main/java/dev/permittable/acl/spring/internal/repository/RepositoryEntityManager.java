package dev.permittable.acl.spring.internal.repository;

import jakarta.persistence.EntityManager;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The entity manager of a restricted repository, which is the view of whichever call is running.
 */
final class RepositoryEntityManager implements InvocationHandler {
  /** These need no actor, and Spring Data calls some of them outside any method. */
  private static final Set<String> FOR_ANYONE =
      Set.of(
          "clear",
          "contains",
          "createEntityGraph",
          "flush",
          "getCriteriaBuilder",
          "getEntityGraph",
          "getEntityGraphs",
          "getEntityManagerFactory",
          "getMetamodel",
          "isOpen",
          "persist",
          "toString");

  private final EntityManager plain;

  /** Null while Spring Data is still putting the repository together. */
  private volatile @Nullable RestrictedCalls calls;

  RepositoryEntityManager(EntityManager plain) {
    this.plain = plain;
  }

  EntityManager proxy() {
    return (EntityManager)
        Proxy.newProxyInstance(
            EntityManager.class.getClassLoader(), new Class<?>[] {EntityManager.class}, this);
  }

  void follow(RestrictedCalls running) {
    calls = running;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A proxy equals only itself.
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (method.getName().equals("equals")) {
      return arguments != null && proxy == arguments[0];
    } else if (method.getName().equals("hashCode")) {
      return System.identityHashCode(proxy);
    }
    RestrictedCalls running = calls;
    EntityManager view =
        running == null || FOR_ANYONE.contains(method.getName()) ? null : running.view();
    try {
      return method.invoke(view == null ? plain : view, arguments);
    } catch (InvocationTargetException failure) {
      throw running != null && failure.getCause() instanceof RuntimeException cause
          ? running.explained(cause)
          : failure.getTargetException();
    }
  }
}
