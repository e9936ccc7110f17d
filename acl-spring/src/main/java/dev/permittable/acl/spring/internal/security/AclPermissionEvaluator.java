package dev.permittable.acl.spring.internal.security;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.EntityKey;
import dev.permittable.acl.spring.internal.setup.EntityTypes;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.core.Authentication;

/**
 * Answers {@code hasPermission}, whose permission is a route. A null or missing target is denied.
 */
final class AclPermissionEvaluator implements PermissionEvaluator {
  // Method security is set up before the persistence unit is, so the beans are fetched on use.
  private final ApplicationContext beans;

  AclPermissionEvaluator(ApplicationContext beans) {
    this.beans = beans;
  }

  @Override
  public boolean hasPermission(
      Authentication authentication, @Nullable Object target, Object permission) {
    if (target instanceof Optional<?> optional) {
      return hasPermission(authentication, optional.orElse(null), permission);
    }
    if (target == null) {
      return false;
    }
    Database database = beans.getBean(Database.class);
    String route = routeOf(permission);
    FilteredRows rows = FilteredRows.holding(target);
    if (rows != null) {
      Actor actor = rows.prepare(database, authentication, () -> actorOf(authentication), route);
      return database.ask(() -> actor.can(route, target));
    }
    return database.ask(() -> can(actorOf(authentication), route, target));
  }

  @Override
  public boolean hasPermission(
      Authentication authentication, @Nullable Serializable id, String type, Object permission) {
    Database database = beans.getBean(Database.class);
    EntityKey key = EntityKey.id(database, EntityTypes.named(beans.getBean(Catalog.class), type));
    return id != null
        && database.ask(
            () ->
                key.find(id, DefaultConversionService.getSharedInstance())
                    .map(entity -> can(actorOf(authentication), routeOf(permission), entity))
                    .orElse(false));
  }

  static String routeOf(Object permission) {
    if (!(permission instanceof String route)) {
      throw new IllegalArgumentException(
          "hasPermission was given "
              + Names.quote(permission)
              + "; give it a route, such as 'articles#edit'");
    }
    return route;
  }

  static boolean can(Actor actor, String route, Object target) {
    return target instanceof Class<?> type ? actor.can(route, type) : actor.can(route, target);
  }

  @SuppressWarnings("ReferenceEquality")
  private Actor actorOf(Authentication authentication) {
    SecurityActors actors = beans.getBean(SecurityActors.class);
    // An application's own CurrentActor must get the same answers here as in its guards.
    return authentication == actors.authentication()
        ? beans.getBean(CurrentActor.class).get()
        : actors.of(authentication);
  }
}
