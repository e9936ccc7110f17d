package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.jpa.RestrictedEntityManager;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.restrict.rewrite.HiddenRows;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Unfilterable;
import dev.permittable.acl.jpa.internal.session.PerSession;
import jakarta.persistence.EntityManager;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entity manager of a view. A method that it does not know is refused. */
public final class RestrictedView extends Forwarding {
  /** These read no stored row on the caller's behalf. */
  private static final Set<String> HARMLESS =
      Set.of(
          "clear",
          "close",
          "contains",
          "createEntityGraph",
          "detach",
          "flush",
          "getCacheRetrieveMode",
          "getCacheStoreMode",
          "getCriteriaBuilder",
          "getEntityGraph",
          "getEntityGraphs",
          "getEntityManagerFactory",
          "getFlushMode",
          "getLockMode",
          "getMetamodel",
          "getProperties",
          "getTransaction",
          "isJoinedToTransaction",
          "isOpen",
          "joinTransaction",
          "persist",
          "setCacheRetrieveMode",
          "setCacheStoreMode",
          "setFlushMode",
          "setProperty");

  private final Viewpoint viewpoint;

  RestrictedView(Viewpoint viewpoint) {
    this.viewpoint = viewpoint;
  }

  /** A view that hides these rows. */
  public static RestrictedEntityManager of(
      ActorRequest actor,
      EntityManager entityManager,
      PerSession<ViewSession> session,
      ViewUnit unit,
      HiddenRows hidden) {
    return proxy(
        new RestrictedView(
            new Viewpoint(
                () -> actor, entityManager, session, unit, hidden, Viewpoint.Kind.ENFORCED)));
  }

  static RestrictedEntityManager proxy(Forwarding handler) {
    return (RestrictedEntityManager)
        Proxy.newProxyInstance(
            RestrictedEntityManager.class.getClassLoader(),
            new Class<?>[] {RestrictedEntityManager.class},
            handler);
  }

  @Override
  @Nullable Object handle(Object proxy, Method method, Object[] arguments) {
    String name = method.getName();
    return switch (name) {
      case "restrict" ->
          proxy(
              new RestrictedView(viewpoint.hiding((Class<?>) arguments[0], (String) arguments[1])));
      case "getDelegate" -> proxy;
      case "createQuery", "createNamedQuery" -> RestrictedQuery.of(viewpoint, method, arguments);
      case "find" -> new SingleRows(viewpoint).find(method, arguments);
      case "getReference" -> new SingleRows(viewpoint).reference(method, arguments);
      case "merge" -> new SingleRows(viewpoint).merge(arguments[0]);
      case "remove", "refresh", "lock" -> new SingleRows(viewpoint).touch(method, arguments);
      case "createNativeQuery" -> {
        viewpoint.requireHarmless(
            "it",
            (String) arguments[0],
            arguments.length > 1 && arguments[1] instanceof Class<?> result ? result : Void.class);
        yield call(viewpoint.entityManager(), method, arguments);
      }
      case "createStoredProcedureQuery", "createNamedStoredProcedureQuery" ->
          throw Unfilterable.nativeSql("a stored procedure");
      default -> {
        if (!HARMLESS.contains(name)) {
          throw wayOut(name);
        }
        yield call(viewpoint.entityManager(), method, arguments);
      }
    };
  }

  @Override
  public String toString() {
    return "An entity manager that restricts " + viewpoint.hidden();
  }
}
