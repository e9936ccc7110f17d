package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.RequireRule;
import dev.permittable.acl.spring.internal.field.BoundForm;
import dev.permittable.acl.spring.internal.persistence.Database;
import dev.permittable.acl.spring.internal.persistence.EntityKey;
import dev.permittable.acl.spring.internal.persistence.EntityTypes;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.springframework.core.convert.ConversionService;

/** Makes requirements from annotations, and refuses those that name what nothing declares. */
public final class RequirementFactory {
  private final Acl acl;
  private final Catalog catalog;
  private final Database database;
  private final Supplier<ConversionService> conversions;

  /** The conversions are Spring MVC's, so that a guard and its handler read a variable alike. */
  public RequirementFactory(
      Acl acl, Catalog catalog, Database database, Supplier<ConversionService> conversions) {
    this.acl = acl;
    this.catalog = catalog;
    this.database = database;
    this.conversions = conversions;
  }

  Requirement route(String route, RequireRoute declared, List<BoundForm> forms) {
    boolean instance = declared.entity() != void.class;
    if (instance && declared.type() != void.class) {
      throw new IllegalArgumentException(
          "@RequireRoute has both \"entity\" and \"type\"; keep one");
    }
    if (!instance && !(declared.id().equals("id") && declared.by().isEmpty())) {
      throw new IllegalArgumentException(
          "@RequireRoute has \"id\" or \"by\" but no \"entity\"; name the class to load");
    }
    if (!instance && declared.type() == void.class) {
      if (!declared.parent().isEmpty()) {
        throw new IllegalArgumentException(
            "@RequireRoute has a \"parent\" but no child; give \"entity\" or \"type\"");
      }
      Names.action(route);
      return call -> Denial.from(() -> call.actor().check(route));
    }
    Class<?> type = instance ? declared.entity() : declared.type();
    requirePermittable(type);
    PathEntity entity = instance ? entity(type, declared.id(), declared.by()) : null;
    PathParent parent = declared.parent().isEmpty() ? null : parent(type, declared.parent());
    Set<String> routes = catalog.reachableRoutes(type);
    if (!routes.contains(catalog.resolve(route))) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + " declares no route "
              + Names.quote(route)
              + Suggestions.forName(route, routes));
    }
    return new RouteRequirement(route, type, entity, parent, forms, acl, database);
  }

  Requirement rule(RequireRule declared) {
    String rule = declared.value();
    PathEntity entity =
        declared.entity() == void.class
            ? null
            : entity(declared.entity(), declared.id(), declared.by());
    Set<String> known = new TreeSet<>();
    for (Class<?> type : entity == null ? entityClasses() : List.of(declared.entity())) {
      known.addAll(catalog.ruleNames(type));
    }
    if (!known.contains(rule)) {
      throw new IllegalArgumentException(
          "no policy has a rule named " + Names.quote(rule) + Suggestions.forName(rule, known));
    }
    return new RuleRequirement(rule, entity, acl);
  }

  private PathEntity entity(Class<?> type, String variable, String by) {
    requirePermittable(type);
    EntityKey key =
        by.isEmpty() ? EntityKey.id(database, type) : EntityKey.attribute(database, type, by);
    return new PathEntity(type, variable, by, key, conversions);
  }

  private PathParent parent(Class<?> child, String variable) {
    String attribute =
        EntityTypes.parentAttribute(child)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        child.getSimpleName()
                            + " has no parent; set @Permittable(parent), or drop \"parent\""));
    Class<?> type = database.typeOf(child).getAttribute(attribute).getJavaType();
    return new PathParent(child, attribute, entity(type, variable, ""), acl);
  }

  /** Every class with permissions, subclasses included. */
  private List<Class<?>> entityClasses() {
    return database.entityManager().getMetamodel().getEntities().stream()
        .<Class<?>>map(EntityType::getJavaType)
        .filter(type -> type != null && type.isAnnotationPresent(Permittable.class))
        .toList();
  }

  private void requirePermittable(Class<?> type) {
    if (!entityClasses().contains(type)) {
      throw new IllegalArgumentException(
          type.getSimpleName() + " is not a @Permittable entity; annotate it, or name another");
    }
  }
}
