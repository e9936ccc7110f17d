package dev.permittable.acl.spring.internal.guard.input;

import dev.permittable.acl.EntityRef;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one route lets a request write to one entity.
 *
 * @param route null for an entity that no route covers
 * @param id null if the entity is new
 * @param ref null if the entity is new, or no route covers it
 * @param parent the association to the parent, if the request may not change it
 * @param variables the path variables that named the entity and its ancestors
 * @param key the attribute, other than the id, by which the entity was found, and its value
 */
public record WriteRight(
    @Nullable String route,
    EntityType<?> type,
    @Nullable Object id,
    @Nullable EntityRef ref,
    Set<String> writable,
    @Nullable PinnedParent parent,
    Map<String, String> variables,
    Map<String, String> key) {
  /** The parent that the guard checked, with its id as the request would write it. */
  public record PinnedParent(String attribute, String id, Object entity) {}

  public boolean mayWrite(Attribute<?, ?> attribute) {
    return writable.contains(attribute.getName()) && !isParent(attribute);
  }

  public boolean isParent(Attribute<?, ?> attribute) {
    return parent != null && parent.attribute().equals(attribute.getName());
  }

  /** The id as entries name it; empty if the entity is new. */
  public String idText() {
    return ref == null ? "" : Objects.requireNonNullElse(ref.id(), "");
  }

  /** Whether a property of this name, such as {@code article}, holds the entity as a whole. */
  public boolean isHeldIn(String property) {
    return property.equalsIgnoreCase(type.getName())
        && MappedAttributes.named(type, property).isEmpty();
  }

  /** Whether the value, if its property names an entity by id or path variable, names this one. */
  public boolean admitsAsName(String property, Object value) {
    boolean isId =
        MappedAttributes.named(type, property).stream()
            .anyMatch(each -> MappedAttributes.isId(type, each));
    if (isId) {
      return value.equals(id) || value.toString().equals(idText());
    }
    String variable = variables.get(property);
    return variable == null || key.containsKey(property) || variable.equals(value.toString());
  }

  /**
   * The embedded attributes that an object of this class is for, unless one of them is writable.
   */
  public List<Attribute<?, ?>> protectedHolders(Class<?> embeddable) {
    List<Attribute<?, ?>> holders =
        MappedAttributes.all(type)
            .filter(
                each ->
                    each.getPersistentAttributeType() == Attribute.PersistentAttributeType.EMBEDDED)
            .filter(each -> each.getJavaType() == embeddable && !MappedAttributes.isId(type, each))
            .toList();
    return holders.stream().anyMatch(this::mayWrite) ? List.of() : holders;
  }

  /** The attributes that a property of a form or a DTO stands for. */
  public List<Attribute<?, ?>> attributesFor(String property) {
    List<Attribute<?, ?>> named = MappedAttributes.named(type, property);
    return named.isEmpty() ? MappedAttributes.namedById(type, property) : named;
  }
}
