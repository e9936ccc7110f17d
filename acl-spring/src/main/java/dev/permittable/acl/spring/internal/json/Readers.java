package dev.permittable.acl.spring.internal.json;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.EnforcedUnits;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** Asks what the actor of a response may read. Thread-safe. */
public final class Readers {
  private static final ClassValue<Boolean> GUARDED =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return TypeNames.declared(type, Enforced.class).stream()
              .anyMatch(declared -> !declared.read().isEmpty());
        }
      };

  private final Supplier<Database> database;

  public Readers(Supplier<Database> database) {
    this.database = database;
  }

  /**
   * Whether the value is an entity with a {@code read} route, or a proxy that may stand for one.
   */
  static boolean isGuarded(@Nullable Object value) {
    return value != null && isGuardedClass(value.getClass());
  }

  static boolean isGuardedClass(Class<?> type) {
    return GUARDED.get(type);
  }

  /** Whether some class has a {@code read} route. */
  boolean areNeeded() {
    return !EnforcedUnits.readEnforced(database.get().entityManager().getEntityManagerFactory())
        .isEmpty();
  }

  Acl acl() {
    return Acl.of(database.get().entityManager());
  }

  /** What the actor may see of any entity. */
  public Sight sightOf(Object entity) {
    return isGuarded(entity)
        ? Objects.requireNonNull(judge(List.of(entity)).get(entity))
        : Sight.ALL;
  }

  /** The same for many that have a {@code read} route, which are read together. */
  IdentityHashMap<Object, Sight> judge(List<Object> entities) {
    Database unit = database.get();
    Object acting =
        ((Supplier<?>)
                Objects.requireNonNull(
                    unit.entityManager()
                        .getEntityManagerFactory()
                        .getProperties()
                        .get("permittable.actor")))
            .get();
    IdentityHashMap<Object, Sight> sights = new IdentityHashMap<>();
    if (acting == null) {
      throw new IllegalStateException(
          "Nobody acts, so no response may show a "
              + entities.get(0).getClass().getSimpleName()
              + "; write it on a thread that has an Authentication, or map it to a DTO first");
    }
    entities.forEach(entity -> sights.put(entity, acting == Acl.SYSTEM ? Sight.ALL : Sight.NONE));
    if (acting == Acl.SYSTEM) {
      return sights;
    }
    Actor actor = acting instanceof Actor given ? given : acl().as(acting);
    Catalog catalog = acl().catalog();
    return unit.ask(
        () -> {
          // The first question loads all proxies and copies, and so shows their classes.
          entities.stream()
              .collect(Collectors.groupingBy(entity -> routeOf(catalog, entity.getClass())))
              .forEach(actor::filter);
          for (Object entity : entities) {
            Class<?> type = classOf(unit, entity);
            Set<String> readable = actor.readableFields(routeOf(catalog, type), entity);
            boolean all =
                unit.typeOf(type).getAttributes().stream()
                    .allMatch(attribute -> readable.contains(attribute.getName()));
            sights.put(
                entity,
                readable.isEmpty() ? Sight.NONE : all ? Sight.ALL : new Sight(true, readable));
          }
          return sights;
        });
  }

  private static Class<?> classOf(Database unit, Object entity) {
    Object own =
        Hibernate.isInitialized(entity)
            ? entity
            : unit.entityManager().find(entity.getClass().getSuperclass(), unit.idOf(entity));
    return own == null ? entity.getClass().getSuperclass() : Hibernate.getClass(own);
  }

  private static String routeOf(Catalog catalog, Class<?> type) {
    return catalog
        .readRoute(type)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    type.getSimpleName()
                        + " is not of the primary persistence unit, so no response can be filtered for it; map it to a DTO"));
  }
}
