package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.RequireRule;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.EntityKey;
import dev.permittable.acl.spring.internal.setup.EntityTypes;
import jakarta.persistence.metamodel.EntityType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.springframework.core.convert.ConversionService;

/** Makes requirements that load entities, and refuses those that name what nothing declares. */
public final class DatabaseRequirements implements RequirementFactory {
  private final Acl acl;
  private final Catalog catalog;
  private final Database database;
  private final Supplier<ConversionService> conversions;

  /** The conversions are Spring MVC's, so that a guard and its handler read a variable alike. */
  public DatabaseRequirements(
      Acl acl, Catalog catalog, Database database, Supplier<ConversionService> conversions) {
    this.acl = acl;
    this.catalog = catalog;
    this.database = database;
    this.conversions = conversions;
  }

  @Override
  public Requirement route(String route, RequireRoute declared) {
    boolean instance = declared.entity() != void.class;
    Class<?> type = instance ? declared.entity() : declared.type();
    requirePermittable(type);
    PathEntity entity = instance ? entity(type, declared.id(), declared.by()) : null;
    List<String> upwards = new ArrayList<>(List.of(declared.ancestors()));
    upwards.add(0, declared.parent());
    PathParent parent = declared.parent().isEmpty() ? null : parent(type, upwards);
    Set<String> routes = catalog.reachableRoutes(type);
    if (!routes.contains(catalog.resolve(route))) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + " declares no route "
              + Names.quote(route)
              + Suggestions.forName(route, routes));
    }
    return new RouteRequirement(route, type, entity, parent, acl, database);
  }

  @Override
  public Requirement rule(RequireRule declared) {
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

  private PathParent parent(Class<?> child, List<String> upwards) {
    String attribute =
        EntityTypes.parentAttribute(child)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        child.getSimpleName()
                            + " has no parent; set @Permittable(parent), or drop it from \"parent\" or \"ancestors\""));
    Class<?> type = database.typeOf(child).getAttribute(attribute).getJavaType();
    PathParent above =
        upwards.size() == 1 ? null : parent(type, upwards.subList(1, upwards.size()));
    return new PathParent(child, attribute, entity(type, upwards.get(0), ""), above, acl, database);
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
