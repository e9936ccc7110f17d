package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.jpa.Catalog;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;

/**
 * Tells the persistence units with enforced classes from those that pay nothing for enforcement.
 */
public final class EnforcedUnits {
  private EnforcedUnits() {}

  public static boolean hasEnforced(EntityManagerFactory factory) {
    return factory.getMetamodel().getEntities().stream()
        .map(EntityType::getJavaType)
        .anyMatch(type -> type != null && type.isAnnotationPresent(Enforced.class));
  }

  /** The entity classes of a unit whose reads are enforced. */
  public static List<Class<?>> readEnforced(EntityManagerFactory factory) {
    return !hasEnforced(factory)
        ? List.of()
        : factory.getMetamodel().getEntities().stream()
            .<Class<?>>map(EntityType::getJavaType)
            .filter(type -> type != null && Catalog.of(factory).readRoute(type).isPresent())
            .toList();
  }
}
