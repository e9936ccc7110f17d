package dev.permittable.acl.spring.internal.repository;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.RestrictedEntityManager;
import dev.permittable.acl.spring.internal.setup.EntityTypes;
import jakarta.persistence.EntityManager;
import jakarta.persistence.metamodel.EntityType;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/**
 * The classes that a repository hides: its own, and their relatives that can have the route.
 * Thread-safe.
 */
final class RepositoryClasses {
  private final Class<?> own;
  private final EntityManager plain;
  private final Map<String, List<Class<?>>> byRoute = new ConcurrentHashMap<>();

  RepositoryClasses(Class<?> own, EntityManager plain) {
    this.own = own;
    this.plain = plain;
  }

  RestrictedEntityManager view(Actor actor, List<String> routes) {
    return narrowed(actor::restrict, routes);
  }

  /**
   * A view with these routes, of which there must be one, from what makes its first restriction.
   */
  RestrictedEntityManager narrowed(
      BiFunction<Class<?>, String, RestrictedEntityManager> first, List<String> routes) {
    RestrictedEntityManager view = null;
    for (String route : routes) {
      for (Class<?> type : byRoute.computeIfAbsent(route, this::topmost)) {
        view = view == null ? first.apply(type, route) : view.restrict(type, route);
      }
    }
    return Objects.requireNonNull(view);
  }

  private List<Class<?>> topmost(String route) {
    Class<?> root = EntityTypes.rootOf(plain.getMetamodel().entity(own));
    List<Class<?>> all =
        plain.getMetamodel().getEntities().stream()
            .<Class<?>>map(EntityType::getJavaType)
            .filter(type -> type != null && root.isAssignableFrom(type))
            .filter(type -> type == own || canHave(type, route))
            .sorted(Comparator.comparing(Class::getName))
            .toList();
    return all.stream()
        .filter(
            type -> all.stream().noneMatch(other -> other != type && other.isAssignableFrom(type)))
        .toList();
  }

  private boolean canHave(Class<?> type, String route) {
    Catalog catalog = Catalog.of(plain.getEntityManagerFactory());
    return type.isAnnotationPresent(Permittable.class)
        && (EntityTypes.parentAttribute(type).isPresent()
                ? catalog.reachableRoutes(type)
                : catalog.routes(type))
            .contains(catalog.resolve(route));
  }
}
