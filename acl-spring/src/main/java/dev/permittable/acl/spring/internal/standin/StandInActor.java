package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.Decision;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.internal.guard.input.ObjectFields;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Derives an actor's answers from its {@code explain} methods. */
interface StandInActor extends Actor {
  @Override
  default @Nullable Boolean permission(String route, Object entity) {
    return null;
  }

  @Override
  default boolean can(String route, Object entity) {
    return explain(route, entity).allowed();
  }

  @Override
  default boolean can(String route, Class<?> type) {
    return explain(route, type).allowed();
  }

  @Override
  default boolean can(String action) {
    return explain(action).allowed();
  }

  @Override
  default boolean couldEver(String route, Class<?> type) {
    return can(route, type);
  }

  @Override
  default void check(String route, Object entity) {
    demand(explain(route, entity));
  }

  @Override
  default void check(String action) {
    demand(explain(action));
  }

  @Override
  default <T> List<T> filter(String route, Collection<? extends T> entities) {
    return filterAll(List.of(route), entities);
  }

  @Override
  default <T> List<T> filterAll(Collection<String> routes, Collection<? extends T> entities) {
    return List.copyOf(
        entities.stream()
            .filter(entity -> routes.stream().allMatch(route -> can(route, entity)))
            .toList());
  }

  @Override
  default <T> List<T> filterAny(Collection<String> routes, Collection<? extends T> entities) {
    return List.copyOf(
        entities.stream()
            .filter(entity -> routes.stream().anyMatch(route -> can(route, entity)))
            .toList());
  }

  /** The names of all fields of an entity, or of its class. */
  static Set<String> fieldsOf(Object entity) {
    Class<?> type = entity instanceof Class<?> given ? given : entity.getClass();
    return ObjectFields.of(type).stream().map(Field::getName).collect(Collectors.toSet());
  }

  private static void demand(Decision decision) {
    if (!decision.allowed()) {
      throw new ForbiddenException(decision);
    }
  }
}
