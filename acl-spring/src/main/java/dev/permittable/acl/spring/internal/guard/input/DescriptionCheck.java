package dev.permittable.acl.spring.internal.guard.input;

import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.ManagedType;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.util.ObjectUtils;

/**
 * Judges a DTO or a map, whose properties stand for the attributes of the same name, and those in
 * it that stand for an associated entity.
 */
final class DescriptionCheck {
  private final WriteRights rights;
  private final StoredEntities entities;
  private final SentObjects objects;
  private final StoredComparison comparison;
  private final KeptValues kept;
  private final RefusedWrites refused;
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

  DescriptionCheck(
      WriteRights rights,
      StoredEntities entities,
      SentObjects objects,
      StoredComparison comparison,
      KeptValues kept,
      RefusedWrites refused) {
    this.rights = rights;
    this.entities = entities;
    this.objects = objects;
    this.comparison = comparison;
    this.kept = kept;
    this.refused = refused;
  }

  void checkBean(Object bean, SentObject sent, WriteRight right) {
    for (Attribute<?, ?> holder : right.protectedHolders(bean.getClass())) {
      check(holder.getName(), List.of(holder), bean, null, right);
    }
    for (SentValue value : sent.values()) {
      // A nested DTO is often filled in part, and written with null or [] for the rest.
      boolean blank =
          right.route() == null && !value.altered() && ObjectUtils.isEmpty(value.value());
      boolean set = (value.named() && !blank) || (value.altered() && !value.unstable());
      Set<Attribute<?, ?>> attributes =
          new LinkedHashSet<>(comparison.attributesFor(value.name(), right.type()));
      value.keys().forEach(key -> attributes.addAll(comparison.attributesFor(key, right.type())));
      if (set) {
        check(value.name(), attributes, value.value(), value.json(), right);
      }
      Field field = value.field();
      for (Attribute<?, ?> attribute : attributes) {
        if (!set && field != null && !kept.fillField(bean, field, attribute, right)) {
          refused.add(value.name(), right);
        }
      }
    }
  }

  void checkMap(Map<?, ?> map, WriteRight right) {
    map.forEach(
        (key, value) -> {
          String name = String.valueOf(key);
          check(name, comparison.attributesFor(name, right.type()), value, value, right);
        });
  }

  private void check(
      String name,
      Collection<Attribute<?, ?>> attributes,
      @Nullable Object value,
      @Nullable Object json,
      WriteRight right) {
    String variable = right.variables().get(name);
    boolean admitted =
        attributes.isEmpty()
            ? variable == null
                || value == null
                || variable.equals(String.valueOf(ObjectUtils.unwrapOptional(value)))
            : attributes.stream().allMatch(attribute -> admits(attribute, value, json, right));
    if (!admitted) {
      refused.add(name, right);
    }
    for (Attribute<?, ?> attribute : attributes) {
      follow(attribute, value, json, () -> rights.currentValue(right, attribute));
    }
  }

  /**
   * A mapper may copy what is nested into the entity that the attribute holds, or that it names.
   */
  private void follow(
      Attribute<?, ?> attribute,
      @Nullable Object sent,
      @Nullable Object json,
      Supplier<@Nullable Object> current) {
    Class<?> type = MappedAttributes.valueType(attribute);
    ManagedType<?> mapped = entities.managedType(type);
    if (mapped == null) {
      return;
    }
    Object value = comparison.plain(sent);
    boolean many = attribute.isCollection();
    List<@Nullable Object> elements =
        many ? ObjectFields.elementsOf(value) : Collections.singletonList(value);
    List<@Nullable Object> parts =
        many ? SentObjects.elementsOf(json, value) : Collections.singletonList(json);
    Object held = many ? null : current.get();
    Set<String> members =
        MappedAttributes.isOneToMany(attribute) && !elements.isEmpty()
            ? entities.idsIn(current.get())
            : null;
    for (int i = 0; i < elements.size(); i++) {
      Object element = elements.get(i);
      if (element == null || !open.add(element)) {
        continue;
      }
      Object row =
          comparison
              .rowNamedBy(element, type)
              .orElse(MappedAttributes.isShared(attribute) ? Hibernate.unproxy(held) : null);
      if (row != null && members != null && !members.containsAll(entities.idsIn(row))) {
        refused.addUnchecked(attribute.getName(), type.getSimpleName());
      } else if (row != null) {
        checkLinked(element, parts.get(i), row);
      } else if (!entities.isEntity(element)) {
        // An embeddable, or an entity that is new or part of its owner, may lead on to others.
        for (StoredComparison.SentPart part : comparison.partsOf(element, parts.get(i), mapped)) {
          follow(
              part.attribute(),
              part.value(),
              part.json(),
              () -> held == null ? null : MappedAttributes.read(held, part.attribute()));
        }
      }
      open.remove(element);
    }
  }

  private void checkLinked(Object description, @Nullable Object json, Object row) {
    for (WriteRight right : rights.onLinked(row)) {
      if (description instanceof Map<?, ?> map) {
        checkMap(map, right);
      } else if (ObjectFields.isBean(description.getClass()) && !entities.isEntity(description)) {
        checkBean(description, objects.of(description, json), right);
      }
    }
  }

  private boolean admits(
      Attribute<?, ?> attribute, @Nullable Object value, @Nullable Object json, WriteRight right) {
    boolean none = ObjectUtils.unwrapOptional(value) == null;
    if (MappedAttributes.isId(right.type(), attribute)) {
      return none || rights.isOnParent(right) || admitsId(attribute, value, json, right);
    }
    if (right.mayWrite(attribute)) {
      return comparison.admitsParent(rights, right, attribute, value);
    }
    // Clients send null for what they leave alone; it resets nothing that is new or a primitive.
    if (MappedAttributes.isVersion(attribute)
        || (none && (right.id() == null || attribute.getJavaType().isPrimitive()))) {
      return true;
    }
    return comparison.isSame(value, json, rights.currentValue(right, attribute));
  }

  private boolean admitsId(
      Attribute<?, ?> id, @Nullable Object value, @Nullable Object json, WriteRight right) {
    if (value instanceof Number number && number.toString().equals("0") && json == null) {
      return true;
    }
    return right.id() == null
        ? rights.isFreeId(
            right.type(),
            String.valueOf(ObjectUtils.unwrapOptional(value)),
            DefaultConversionService.getSharedInstance())
        : comparison.isSame(value, json, rights.currentValue(right, id));
  }
}
