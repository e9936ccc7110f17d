package dev.permittable.acl.jpa.internal.model;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.reflect.Beans;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** One entity class of a hierarchy in which some class is annotated. */
public final class EntityClass {
  private final Hierarchy hierarchy;
  private final EntityPersister persister;
  private final EntitySpec spec;
  private final boolean permittable;
  private final boolean permitted;
  private @Nullable AttributePath parent;
  private @Nullable Hierarchy parentHierarchy;
  private final List<AttributePath> groups = new ArrayList<>();
  private final Map<String, List<Variant>> variants = new ConcurrentHashMap<>();

  EntityClass(Hierarchy hierarchy, EntityPersister persister, EntitySpec spec) {
    this.hierarchy = hierarchy;
    this.persister = persister;
    this.spec = spec;
    permittable = spec.type().isAnnotationPresent(Permittable.class);
    permitted = spec.type().isAnnotationPresent(Permitted.class);
  }

  void linkParent(AttributePath path, Hierarchy target) {
    parent = path;
    parentHierarchy = target;
  }

  public Hierarchy hierarchy() {
    return hierarchy;
  }

  public EntityPersister persister() {
    return persister;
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
    List<Object> parents = parent == null ? List.of() : parent.read(entity, Function.identity());
    return parents.isEmpty() ? null : parents.get(0);
  }

  /** The variants among this class and its subclasses, for a route that some mask declares. */
  public List<Variant> variants(String route) {
    return variants.computeIfAbsent(route, key -> Variant.of(this, key));
  }

  public List<AttributePath> groups() {
    return groups;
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

  /** The attributes that a form could set: all but the id, version and tenant. */
  public Set<String> attributes() {
    Set<String> names = new TreeSet<>(Arrays.asList(persister.getPropertyNames()));
    names.removeIf(
        name ->
            name.startsWith("_")
                && Beans.fields(javaClass()).noneMatch(field -> field.getName().equals(name)));
    if (persister.isVersioned()) {
      names.remove(persister.getVersionMapping().getVersionAttribute().getAttributeName());
    }
    Beans.fields(javaClass())
        .filter(field -> !Beans.isWritable(field))
        .forEach(field -> names.remove(field.getName()));
    return Collections.unmodifiableSet(names);
  }
}
