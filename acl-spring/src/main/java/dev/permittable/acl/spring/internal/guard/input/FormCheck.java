package dev.permittable.acl.spring.internal.guard.input;

import jakarta.persistence.metamodel.EntityType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.PropertyAccessor;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;

/**
 * Follows each submitted name through the form to what it would write, before anything is bound. It
 * does not leave this to the binder's allowed fields, which a constructor ignores and a controller
 * can overwrite.
 */
public final class FormCheck {
  private final FormBinding binding;
  private final WriteRights rights;
  private final StoredEntities entities;
  private final RefusedWrites refused;
  private final AttributeCheck attributes;

  public FormCheck(
      FormBinding binding, WriteRights rights, StoredEntities entities, RefusedWrites refused) {
    this.binding = binding;
    this.rights = rights;
    this.entities = entities;
    this.refused = refused;
    this.attributes = new AttributeCheck(rights, entities, binding.conversions());
  }

  public void run() {
    Object form = binding.target();
    if (form != null && binding.isChosenByClient()) {
      checkAim(form);
    }
    for (SubmittedField field : binding.fields()) {
      follow(field, 0, binding.type(), form, rights.all());
    }
  }

  /** A form from the session may be about another entity than the one in the path. */
  private void checkAim(Object form) {
    if (entities.isEntity(form)) {
      checkIsGuarded(form);
      return;
    }
    for (Field field : ObjectFields.of(form.getClass())) {
      Object value = ObjectFields.read(form, field);
      if (value == null || value.equals(ObjectFields.zero(field.getType()))) {
        continue;
      }
      for (WriteRight right : rights.all()) {
        if (right.isHeldIn(field.getName()) && entities.isEntity(value)) {
          checkIsGuarded(value);
        } else if (!rights.isOnParent(right) && !right.admitsAsName(field.getName(), value)) {
          refused.addUnchecked(binding.name() + '.' + field.getName(), right.type().getName());
        }
      }
    }
  }

  private void checkIsGuarded(Object entity) {
    entities
        .rowOf(entity)
        .filter(row -> !rights.about(row.getClass()).isEmpty() && rights.on(row).isEmpty())
        .ifPresent(row -> refused.addUnchecked(binding.name(), row.getClass().getSimpleName()));
  }

  /** The {@code described} rights are those whose attributes the owner's properties stand for. */
  private void follow(
      SubmittedField field,
      int depth,
      ResolvableType declared,
      @Nullable Object value,
      List<WriteRight> described) {
    boolean loaded = Hibernate.isInitialized(value);
    Object owner = loaded ? Hibernate.unproxy(value) : value;
    ResolvableType type =
        owner == null || !loaded || owner.getClass() == declared.toClass()
            ? declared
            : ResolvableType.forClass(owner.getClass());
    // A converter may load any row into the form, just before this field is set on it.
    if (mayBeEntity(declared.toClass()) && binding.replacesPathOf(field, depth)) {
      refused.addUnchecked(field.name(), declared.toClass().getSimpleName());
      return;
    }
    PathStep step = field.steps().get(depth);
    List<FormProperty> properties =
        FormProperty.named(type, step.property(), binding.setsFieldsDirectly());
    if (properties.isEmpty()) {
      return;
    }
    if (!field.regular()) {
      refused.addMalformed(field.name());
      return;
    }
    EntityType<?> entity = entities.entityType(type.toClass());
    if (entity != null) {
      intoEntity(field, depth, entity, owner, properties);
      return;
    }
    for (WriteRight right : described) {
      right
          .protectedHolders(type.toClass())
          .forEach(holder -> refused.add(holder.getName(), right));
    }
    for (FormProperty property : properties) {
      described.stream()
          .filter(right -> !attributes.admitsOnForm(right, property.name(), field, depth))
          .forEach(right -> refused.add(property.name(), right));
      descend(
          field,
          depth,
          owner,
          property,
          described.stream().filter(right -> right.isHeldIn(property.name())).toList());
    }
  }

  private boolean mayBeEntity(Class<?> type) {
    return type == Object.class
        || Modifier.isAbstract(type.getModifiers())
        || entities.entityType(type) != null;
  }

  private void descend(
      SubmittedField field,
      int depth,
      @Nullable Object owner,
      FormProperty property,
      List<WriteRight> described) {
    PathStep step = field.steps().get(depth);
    if (depth + 1 < field.steps().size()) {
      follow(
          field,
          depth + 1,
          property.typeAt(step.keyCount()),
          read(owner, property.name() + step.keys()),
          described);
    }
  }

  private void intoEntity(
      SubmittedField field,
      int depth,
      EntityType<?> type,
      @Nullable Object entity,
      List<FormProperty> properties) {
    Object row = entity == null ? null : entities.rowOf(entity).orElse(null);
    List<WriteRight> covering = row == null ? rights.onUnsaved(type) : rights.on(row);
    for (FormProperty property : properties) {
      if (covering.isEmpty() && changes(field, depth, entity, property)) {
        refused.addUnchecked(field.name(), type.getName());
      }
      for (WriteRight right : covering) {
        if (!attributes.admitsOnEntity(right, property.name(), field, depth)) {
          refused.add(property.name(), right);
        } else if (right.route() == null
            && !attributes.isReference(
                right, property.name(), field, depth, read(entity, property.name()))) {
          descend(field, depth, entity, property, List.of());
        }
      }
    }
  }

  private boolean changes(
      SubmittedField field, int depth, @Nullable Object entity, FormProperty property) {
    if (!field.endsAt(depth)) {
      return property.readable();
    }
    Object current = read(entity, property.name());
    return property.writable()
        && !(current != null
            && BeanUtils.isSimpleValueType(current.getClass())
            && field.is(depth, current.toString()));
  }

  /** Reads without growing a collection or filling a null, as the binder's own accessor would. */
  private @Nullable Object read(@Nullable Object owner, String property) {
    if (owner == null) {
      return null;
    }
    PropertyAccessor accessor =
        binding.setsFieldsDirectly()
            ? PropertyAccessorFactory.forDirectFieldAccess(owner)
            : PropertyAccessorFactory.forBeanPropertyAccess(owner);
    return accessor.isReadableProperty(property)
        ? ObjectUtils.unwrapOptional(accessor.getPropertyValue(property))
        : null;
  }
}
