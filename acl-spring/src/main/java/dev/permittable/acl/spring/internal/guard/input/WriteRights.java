package dev.permittable.acl.spring.internal.guard.input;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.internal.setup.EntityTypes;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;

/** All that the guard of one request lets it write. Use it in a transaction. */
public record WriteRights(
    List<WriteRight> rights, StoredEntities entities, Actor actor, Catalog catalog) {

  public List<WriteRight> all() {
    return rights;
  }

  /** The rights on entities of this class's hierarchy. */
  public List<WriteRight> about(Class<?> type) {
    Class<?> root = entities.rootOf(type);
    return rights.stream()
        .filter(right -> root.isAssignableFrom(right.type().getJavaType()))
        .toList();
  }

  /** The rights on just this stored entity. */
  public List<WriteRight> on(Object row) {
    Object id = entities.idOf(row);
    return about(row.getClass()).stream()
        .filter(right -> right.id() != null && Objects.equals(right.id(), id))
        .toList();
  }

  /** The rights that apply to an instance which is not stored. There is always one. */
  public List<WriteRight> onUnsaved(EntityType<?> type) {
    List<WriteRight> about = about(type.getJavaType());
    return about.isEmpty()
        ? List.of(unnamed(type))
        : about.stream().map(right -> narrowed(right, type)).toList();
  }

  /** A new entity of a subclass has that class's attributes, masks and policies. */
  private WriteRight narrowed(WriteRight right, EntityType<?> type) {
    if (right.id() != null || right.type().equals(type)) {
      return right;
    }
    String route = Objects.requireNonNull(right.route());
    WriteRight.PinnedParent parent = right.parent();
    Object target = type.getJavaType();
    if (parent != null && !MappedAttributes.named(type, parent.attribute()).isEmpty()) {
      target = childOf(type, parent.attribute(), parent.entity()).orElseThrow();
    }
    Set<String> writable =
        type.getJavaType().isAnnotationPresent(Permittable.class)
            ? actor.writableFields(route, target)
            : Set.of();
    return new WriteRight(
        route, type, null, null, writable, parent, right.variables(), right.key());
  }

  /** Whether the right is on the parent of another right's entity, and so only the way to it. */
  public boolean isOnParent(WriteRight right) {
    return rights.stream()
        .anyMatch(
            other ->
                !other.type().equals(right.type()) && parentOf(other.type(), right).isPresent());
  }

  /** The entity as it is stored, or as it is before a request fills it. */
  public Optional<Object> current(WriteRight right) {
    Object id = right.id();
    Class<?> type = right.type().getJavaType();
    return id == null ? ObjectFields.blank(type) : entities.find(type, id);
  }

  /** The attribute's value before the request; for a new child, its parent is the one checked. */
  public @Nullable Object currentValue(WriteRight right, Attribute<?, ?> attribute) {
    WriteRight.PinnedParent parent = right.parent();
    if (parent != null && right.isParent(attribute)) {
      return parent.entity();
    }
    return current(right)
        .filter(attribute.getDeclaringType().getJavaType()::isInstance)
        .map(entity -> MappedAttributes.read(entity, attribute))
        .orElse(ObjectFields.zero(attribute.getJavaType()));
  }

  /** The rights on an entity behind an association: its own guard's, or else to write nothing. */
  public List<WriteRight> onLinked(Object row) {
    List<WriteRight> own = on(row);
    EntityType<?> type = Objects.requireNonNull(entities.entityType(row.getClass()));
    return own.isEmpty()
        ? List.of(
            new WriteRight(
                null, type, entities.idOf(row), null, Set.of(), null, Map.of(), Map.of()))
        : own;
  }

  /**
   * Whether the entity may lie under this row. Any but its present parent must allow the route too;
   * one that cannot have the route is asked through a blank child.
   */
  public boolean admitsParent(WriteRight right, Attribute<?, ?> link, Object parent) {
    String route = right.route();
    if (route == null || entities.idsIn(currentValue(right, link)).equals(entities.idsIn(parent))) {
      return true;
    } else if (right.isParent(link) || !link.getJavaType().isInstance(parent)) {
      return false;
    } else if (catalog.reachableRoutes(parent.getClass()).contains(catalog.resolve(route))) {
      return actor.can(route, parent);
    }
    return childOf(right.type(), link.getName(), parent)
        .filter(child -> actor.can(route, child))
        .isPresent();
  }

  private Optional<Object> childOf(EntityType<?> type, String link, Object parent) {
    return BlankChild.of(type.getJavaType(), link, parent, entities.idOf(parent));
  }

  /** Whether a new entity may have this id: none, or one that clients assign and no row has. */
  public boolean isFreeId(EntityType<?> type, String id, ConversionService conversions) {
    return type.hasSingleIdAttribute()
        && (id.equals("0") || !MappedAttributes.hasGeneratedId(type))
        && entities.withId(type.getJavaType(), id, conversions).isEmpty();
  }

  /**
   * A new entity of a class that the guard does not name is the handler's own affair, except that a
   * child stays under the entity that was checked, and within the fields of the same route.
   */
  private WriteRight unnamed(EntityType<?> type) {
    Set<String> all =
        MappedAttributes.all(type).map(Attribute::getName).collect(Collectors.toSet());
    for (WriteRight right : rights) {
      Attribute<?, ?> link = parentOf(type, right).orElse(null);
      Object parent = link == null || right.id() == null ? null : current(right).orElse(null);
      if (link != null && parent != null) {
        String route = Objects.requireNonNull(right.route());
        Object child = childOf(type, link.getName(), parent).orElse(null);
        Set<String> writable = all;
        boolean declared = catalog.routes(type.getJavaType()).contains(catalog.resolve(route));
        if (child != null && declared) {
          writable = actor.writableFields(route, child);
        }
        var pinned = new WriteRight.PinnedParent(link.getName(), right.idText(), parent);
        return new WriteRight(
            declared ? route : null, type, null, null, writable, pinned, Map.of(), Map.of());
      }
    }
    return new WriteRight(null, type, null, null, all, null, Map.of(), Map.of());
  }

  private static Optional<Attribute<?, ?>> parentOf(EntityType<?> child, WriteRight right) {
    return EntityTypes.parentAttribute(child.getJavaType())
        .<Attribute<?, ?>>map(child::getAttribute)
        .filter(link -> link.getJavaType().isAssignableFrom(right.type().getJavaType()));
  }
}
