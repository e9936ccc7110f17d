package dev.permittable.acl.spring.internal.field;

import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields of a request that would write what the actor may not. It runs before the handler
 * and not in the binder, whose allowed fields bind a record's constructor regardless, and which a
 * controller's own {@code @InitBinder} can overwrite.
 */
public final class FieldCheck {
  private final EntityType<?> entity;
  private final String id;
  private final Set<String> writable;
  private final Map<String, Attribute<?, ?>> attributes = new HashMap<>();
  // A form may repeat these, but another value would aim it at an entity that nobody checked.
  private final Map<String, String> pinned = new HashMap<>();

  private final Map<String, String> unchanged = new HashMap<>();

  public FieldCheck(EntityType<?> entity, @Nullable String id, Set<String> writable) {
    this.id = id == null ? "" : id;
    this.entity = entity;
    this.writable = writable;
    entity.getAttributes().forEach(attribute -> attributes.put(attribute.getName(), attribute));
    entity.getSingularAttributes().stream()
        .filter(SingularAttribute::isId)
        .forEach(attribute -> pinned.put(attribute.getName(), this.id));
  }

  /**
   * A variable named after an attribute, such as a slug, leaves it to the attribute's own terms.
   */
  public void pinVariable(String name, String value) {
    if (!attributes.containsKey(name)) {
      pinned.put(name, value);
    }
  }

  /** Lets a form repeat the value by which the entity was found, writable or not. */
  public void keep(String attribute, String value) {
    unchanged.put(attribute, value);
  }

  public void pinParent(String attribute, String parentId) {
    pinned.put(attribute, parentId);
  }

  public Set<String> refused(List<BoundForm> forms, List<SubmittedField> fields) {
    Set<String> refused = new TreeSet<>();
    for (BoundForm form : forms) {
      boolean direct = form.isEntity(entity.getJavaType());
      for (SubmittedField field : fields) {
        if (direct
            && field.name().equals(form.name())
            && !field.is(pinned.getOrDefault(form.name(), id))) {
          refused.add(form.name());
        }
        form.propertiesSetBy(field).stream()
            .filter(property -> !admits(property, field, direct))
            .forEach(refused::add);
      }
    }
    return refused;
  }

  private boolean admits(String property, SubmittedField field, boolean direct) {
    String fixed = pinned.get(property);
    if (fixed != null) {
      return field.is(fixed);
    }
    String current = unchanged.get(property);
    if (current != null && field.is(current)) {
      return true;
    }
    Attribute<?, ?> attribute = attributes.get(property);
    if (attribute == null
        || (attribute instanceof SingularAttribute<?, ?> single && single.isVersion())) {
      // A form object may carry more than attributes, but an entity's other setters may write any.
      return !direct;
    }
    return writable.contains(property)
        && !(direct && attribute.isAssociation() && field.isNested());
  }
}
