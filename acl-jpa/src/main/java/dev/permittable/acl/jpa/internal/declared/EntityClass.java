package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One entity class of a hierarchy in which some class is annotated. */
public final class EntityClass {
  private final Hierarchy hierarchy;
  private final MappedClass mapped;
  private final EntitySpec spec;
  private final boolean permittable;
  private final boolean permitted;
  private final boolean asksForRoles;
  private @Nullable AttributePath parent;
  private @Nullable Hierarchy parentHierarchy;
  private final List<AttributePath> groups = new ArrayList<>();
  private final List<AttributePath> roles = new ArrayList<>();
  final Map<String, Map<String, List<String>>> roleCodes = new HashMap<>();
  private final List<Condition> associationRules = new ArrayList<>();
  private final Map<String, List<Variant>> variants = new ConcurrentHashMap<>();

  EntityClass(Hierarchy hierarchy, MappedClass mapped, EntitySpec spec) {
    this.hierarchy = hierarchy;
    this.mapped = mapped;
    this.spec = spec;
    permittable = spec.type().isAnnotationPresent(Permittable.class);
    permitted = spec.type().isAnnotationPresent(Permitted.class);
    asksForRoles =
        spec.routes().values().stream()
            .anyMatch(
                route ->
                    route.namesRole()
                        || route.required().stream()
                            .flatMap(Condition::flattened)
                            .anyMatch(
                                rule ->
                                    rule instanceof Condition.HasRole
                                        || rule instanceof Condition.Can));
  }

  void linkParent(AttributePath path, Hierarchy target) {
    parent = path;
    parentHierarchy = target;
  }

  public Hierarchy hierarchy() {
    return hierarchy;
  }

  public MappedClass mapped() {
    return mapped;
  }

  public Class<?> javaClass() {
    return spec.type();
  }

  public EntitySpec spec() {
    return spec;
  }

  public boolean isPermittable() {
    return permittable;
  }

  public boolean isPermitted() {
    return permitted;
  }

  /**
   * Whether a mask or a required rule makes it likely that even an owner's decision needs their
   * roles.
   */
  public boolean asksForRoles() {
    return asksForRoles;
  }

  public @Nullable AttributePath parent() {
    return parent;
  }

  public @Nullable Hierarchy parentHierarchy() {
    return parentHierarchy;
  }

  /** The parent association, if a parent could have an opinion on the route. */
  public @Nullable AttributePath parentFor(String route) {
    return parentHierarchy != null && parentHierarchy.reachableRoutes().contains(route)
        ? parent
        : null;
  }

  /** What the parent association of a loaded entity holds, which may be a proxy. */
  public @Nullable Object parentOf(Object entity) {
    return parent == null ? null : parent.peek(entity);
  }

  /** The variants among this class and its subclasses, for a route that some mask declares. */
  public List<Variant> variants(String route) {
    return variants.computeIfAbsent(route, key -> Variant.of(this, key));
  }

  /** The rules of all routes that ask whether an associated entity is present. */
  public List<Condition> associationRules() {
    return associationRules;
  }

  public List<AttributePath> groups() {
    return groups;
  }

  /** The attributes in which a subject of this class keeps its roles. */
  public List<AttributePath> roles() {
    return roles;
  }

  /** The roles that each code in one of those stands for; none if it holds names. */
  public Map<String, List<String>> roleCodes(AttributePath attribute) {
    return roleCodes.getOrDefault(attribute.dotted(), Map.of());
  }

  /** This class and its subclasses, leaving out the abstract ones. */
  public List<EntityClass> concreteClasses() {
    return hierarchy.classes().stream()
        .filter(
            type ->
                javaClass().isAssignableFrom(type.javaClass())
                    && !Modifier.isAbstract(type.javaClass().getModifiers()))
        .toList();
  }
}
