package dev.permittable.acl.jpa.internal.filter;

import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.jpa.internal.model.AttributePath;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.sql.Sql;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The classes of a hierarchy that treat a route alike.
 *
 * @param top their common superclass, which has every attribute that the rules and parent name
 * @param only whether no other variant can occur, so that no test of the class is needed
 */
record Variant(
    EntityClass top,
    List<Class<?>> classes,
    @Nullable RouteSpec spec,
    @Nullable AttributePath parent,
    boolean only) {
  /** The variants among a class and its subclasses. */
  static List<Variant> of(EntityClass base, String route) {
    Map<EntityClass, List<Class<?>>> groups = new LinkedHashMap<>();
    for (EntityClass type : base.concreteClasses()) {
      EntityClass top = type;
      List<Class<?>> lineage = Beans.lineage(type.javaClass());
      for (EntityClass above : base.hierarchy().classes()) {
        if (lineage.contains(above.javaClass())
            && base.javaClass().isAssignableFrom(above.javaClass())
            && alike(above, type, route)) {
          top = above;
          break;
        }
      }
      groups.computeIfAbsent(top, key -> new ArrayList<>()).add(type.javaClass());
    }
    List<Variant> variants = new ArrayList<>();
    groups.forEach(
        (top, classes) ->
            variants.add(
                new Variant(
                    top,
                    classes,
                    top.spec().routes().get(route),
                    top.parentFor(route),
                    groups.size() == 1)));
    return variants;
  }

  private static boolean alike(EntityClass one, EntityClass other, String route) {
    return Objects.equals(one.spec().routes().get(route), other.spec().routes().get(route))
        && Objects.equals(one.spec().parent(), other.spec().parent());
  }

  /** Whether the parent is in the same hierarchy. */
  boolean climbsTree() {
    return parent != null && top.parentHierarchy() == top.hierarchy();
  }

  /** The condition that the entity is of this variant. */
  Sql matches(Scope scope) {
    boolean all =
        only
            || (scope.from().getJavaType() == top.javaClass()
                && classes.size() == top.concreteClasses().size());
    return all ? Sql.TRUE : Scope.of(scope.from().type().in(classes));
  }

  /** Each variant's own condition, for the entities of that variant. */
  static Sql choose(
      List<Variant> variants, Scope scope, BiFunction<Variant, Scope, Sql> condition) {
    return Sql.any(variants.stream().map(variant -> variant.within(scope, condition)).toList());
  }

  /** A subclass's attributes need a root of that class, found by the id. */
  private Sql within(Scope scope, BiFunction<Variant, Scope, Sql> condition) {
    boolean readsAttributes =
        parent != null || (spec != null && spec.rules().anyMatch(Certainty::needsEntity));
    if (!readsAttributes || top.javaClass().isAssignableFrom(scope.from().getJavaType())) {
      return matches(scope).and(condition.apply(this, scope));
    }
    Scope narrow = scope.any(top.javaClass());
    Sql same = Sql.of("(?) = (?)", narrow.id(top.hierarchy()), scope.id(top.hierarchy()));
    return matches(scope).and(narrow.exists(same.and(condition.apply(this, narrow))));
  }
}
