package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The classes of a hierarchy that treat a route alike.
 *
 * @param top their common superclass, which has every attribute that the rules and parent name
 * @param only whether no other variant can occur, so that no test of the class is needed
 */
public record Variant(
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
  public boolean climbsTree() {
    return parent != null && top.parentHierarchy() == top.hierarchy();
  }
}
