package dev.permittable.acl.jpa;

import dev.permittable.acl.Decision;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.SharingRefusedException;
import dev.permittable.acl.Subject;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Someone who asks. Immutable, and as thread-safe as the {@link Acl} it came from. A detached
 * entity is judged by its stored state, not by the copy passed in. Only the library implements
 * this.
 */
public interface Actor {
  /** The actor as a subject, or null if anonymous. */
  @Nullable Subject subject();

  /**
   * This actor with further roles, such as a token's, which count like stored ones.
   *
   * @throws IllegalStateException if the actor is anonymous
   */
  Actor withRoles(Collection<String> roles);

  /** This actor with an argument for the rules. */
  Actor withArgument(String name, Object value);

  /**
   * The entry for just this actor, as {@link Permissions#permission(String, Object)} gives it; null
   * if the actor is anonymous. To decide, use {@code can}.
   */
  @Nullable Boolean permission(String route, Object entity);

  /** Whether the actor may follow the route on the entity. */
  boolean can(String route, Object entity);

  /**
   * Whether the actor may follow the route with no instance at hand, as in "may I create an
   * Article?". Masks, grants and rules on the actor decide. A rule that needs an instance cannot
   * allow, and fails where it is required.
   */
  boolean can(String route, Class<?> type);

  /** Whether the actor may do an application-wide action. */
  boolean can(String action);

  /**
   * Whether some instance, present or future, could allow the route. False means never; true is a
   * hint for menus and no substitute for a check.
   */
  boolean couldEver(String route, Class<?> type);

  /** Throws {@link ForbiddenException} unless the actor can; the entity may also be a class. */
  void check(String route, Object entity);

  /**
   * Throws {@link ForbiddenException}, for the first that is denied, unless the actor can on every
   * one of the entities. An empty collection is an error, since it may come from a failed look-up.
   */
  default void checkAll(String route, Collection<?> entities) {
    atLeastOne("checkAll", entities).forEach(entity -> check(route, entity));
  }

  /** The same unless the actor can on at least one of them. */
  default void checkAny(String route, Collection<?> entities) {
    List<?> all = atLeastOne("checkAny", entities);
    int allowed =
        IntStream.range(0, all.size())
            .filter(i -> explain(route, all.get(i)).allowed())
            .findFirst()
            .orElse(0);
    check(route, all.get(allowed));
  }

  private static List<?> atLeastOne(String method, Collection<?> entities) {
    if (entities.isEmpty()) {
      throw new IllegalArgumentException(
          method + " was given no entity; give at least one, or test for none yourself");
    }
    return new ArrayList<>(entities);
  }

  /** Throws {@link ForbiddenException} unless the actor may do the application-wide action. */
  void check(String action);

  /** The answer of {@code can} and what decided it; the entity may also be a class. */
  Decision explain(String route, Object entity);

  /** The answer for an application-wide action and what decided it. */
  Decision explain(String action);

  /**
   * Every role the actor holds: assigned, through a group, supplied, or included by one of those.
   */
  Set<String> roles();

  /** Whether the actor holds one of the roles. An empty list is an error. */
  boolean hasAnyRole(String... roles);

  /** Whether the actor holds each of the roles. An empty list is an error. */
  boolean hasAllRoles(String... roles);

  /** Whether the named rule of the entity's policies holds. An unknown name is an error. */
  boolean satisfies(String rule, Object entity);

  /** Whether a named rule that needs no entity holds. An unknown or ambiguous name is an error. */
  boolean satisfies(String rule);

  /** The attributes the actor may write on the route; none if denied. The entity may be a class. */
  Set<String> writableFields(String route, Object entity);

  /**
   * The attributes the actor may read on the route, the id and version among them; none if denied.
   * The entity may be a class.
   */
  default Set<String> readableFields(String route, Object entity) {
    throw new UnsupportedOperationException(
        getClass().getName() + " cannot tell readable fields; take an actor from Acl");
  }

  /** Throws {@link ForbiddenException} unless the actor can, and may write each of the fields. */
  void checkFields(String route, Object entity, Collection<String> fields);

  /**
   * Allows a subject a route on a stored entity, if this actor may give it: anything with {@code
   * acl#manage}, and with {@code acl#share} no more and no longer than they hold. It never shortens
   * what is there.
   *
   * @throws SharingRefusedException if the actor may not
   */
  default void share(Object entity, String route, Object subject) {
    share(entity, route, subject, null);
  }

  /** The same until an instant to come, or with null for good. */
  default void share(Object entity, String route, Object subject, @Nullable Instant end) {
    throw new UnsupportedOperationException(
        getClass().getName() + " cannot share; take an actor from Acl");
  }

  /**
   * Removes a subject's allows from an entity, and keeps its denials. Anyone may do so for
   * themselves, and a manager for anyone.
   *
   * @throws SharingRefusedException if the actor may not, or no manager would be left
   */
  default void unshare(Object entity, Object subject) {
    throw new UnsupportedOperationException(
        getClass().getName() + " cannot share; take an actor from Acl");
  }

  /** The loaded entities on which the actor may follow the route, in their order. */
  <T> List<T> filter(String route, Collection<? extends T> entities);

  /** The loaded entities on which the actor may follow every one of the routes. */
  <T> List<T> filterAll(Collection<String> routes, Collection<? extends T> entities);

  /** The loaded entities on which the actor may follow at least one of the routes. */
  <T> List<T> filterAny(Collection<String> routes, Collection<? extends T> entities);

  /** A query for the entities on which the actor may follow the route, ordered by id. */
  <T> TypedQuery<T> query(String route, Class<T> type);

  /**
   * A predicate that holds for exactly the rows of {@code from} on which the actor may follow the
   * route. It adds no join to the query and never repeats a row. The actor's roles, groups and
   * grants and the time are read now, so run the query in this transaction.
   *
   * @param from a root or join of the query
   * @param query the query or subquery that will use the predicate
   */
  Predicate where(String route, From<?, ?> from, CommonAbstractCriteria query);

  /**
   * A view of the entity manager whose queries run as if the entities of the class, and of its
   * subclasses, on which the actor may not follow the route were absent.
   *
   * @throws IllegalArgumentException if the class is not {@code @Permittable}
   */
  default RestrictedEntityManager restrict(Class<?> type, String route) {
    throw new UnsupportedOperationException(
        getClass().getName() + " cannot restrict queries; take an actor from Acl");
  }

  /**
   * A view that hides the entities of every {@code @Enforced} class on which the actor may not
   * follow its {@code read} route.
   */
  default RestrictedEntityManager restrict() {
    throw new UnsupportedOperationException(
        getClass().getName() + " cannot restrict queries; take an actor from Acl");
  }
}
