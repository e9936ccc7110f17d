package dev.permittable.acl.spring.guard;

import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.internal.guard.ActorScope;
import dev.permittable.acl.spring.internal.guard.web.LinkCheck;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a template asks before it shows a link, a button or a field to the current actor. It is the
 * bean {@code permits}. Hiding a link protects nothing, so guard its handler too. Thread-safe.
 */
public final class Permits {
  private final ActorScope scope;
  private final LinkCheck links;

  Permits(ActorScope scope, LinkCheck links) {
    this.scope = scope;
    this.links = links;
  }

  /**
   * Whether the actor may follow the route.
   *
   * @param target an entity, or a class or its type such as {@code "Article"}; null gives false
   */
  public boolean can(String route, @Nullable Object target) {
    return target != null
        && ask(
            actor ->
                resolve(target) instanceof Class<?> type
                    ? actor.can(route, type)
                    : actor.can(route, target));
  }

  /** Whether the actor may do an application-wide action. */
  public boolean can(String action) {
    return ask(actor -> actor.can(action));
  }

  /** Whether some entity of a type, such as {@code "Article"}, could allow the route. For menus. */
  public boolean couldEver(String route, String type) {
    return ask(actor -> actor.couldEver(route, scope.typeNamed(type)));
  }

  /** Whether the actor may write the field on the route; the target is as for {@link #can}. */
  public boolean canWrite(String route, @Nullable Object target, String field) {
    return target != null
        && (!scope.isEnforcing()
            || ask(actor -> actor.writableFields(route, resolve(target)).contains(field)));
  }

  /** Whether the actor holds one of the roles. */
  public boolean hasAnyRole(String... roles) {
    return ask(actor -> actor.hasAnyRole(roles));
  }

  /** Whether the actor holds each of the roles. */
  public boolean hasAllRoles(String... roles) {
    return ask(actor -> actor.hasAllRoles(roles));
  }

  /** Whether a GET of the URL would get through. */
  public boolean canFollow(String url) {
    return canFollow("GET", url);
  }

  /**
   * Whether the request would pass Spring Security's URL rules and its handler's guard; false if no
   * controller handles it. Checks in the handler's body and method security are not seen.
   *
   * @param url a path that starts with a slash, with or without the context path and a query
   */
  public boolean canFollow(String method, String url) {
    return !scope.isEnforcing() || ask(actor -> links.canFollow(actor, method, url));
  }

  private Object resolve(Object target) {
    return target instanceof String type ? scope.typeNamed(type) : target;
  }

  private boolean ask(Predicate<Actor> question) {
    return scope.ask(question::test);
  }
}
