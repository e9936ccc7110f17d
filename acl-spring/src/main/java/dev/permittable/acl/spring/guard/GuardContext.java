package dev.permittable.acl.spring.guard;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.internal.Database;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.core.convert.ConversionService;

/**
 * What requirements are built from.
 *
 * @param conversions Spring MVC's own, so that a guard and its handler read a path variable alike
 */
record GuardContext(
    Acl acl, Catalog catalog, Database database, Supplier<ConversionService> conversions) {
  /** Every class with permissions, subclasses included. */
  List<Class<?>> entityClasses() {
    return database.entityManager().getMetamodel().getEntities().stream()
        .<Class<?>>map(EntityType::getJavaType)
        .filter(type -> type != null && type.isAnnotationPresent(Permittable.class))
        .toList();
  }

  void requirePermittable(Class<?> type) {
    if (!entityClasses().contains(type)) {
      throw new IllegalArgumentException(
          type.getSimpleName() + " is not a @Permittable entity; annotate it, or name another");
    }
  }
}
