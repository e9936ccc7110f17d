package dev.permittable.acl.spring.internal.body;

import dev.permittable.acl.spring.internal.write.KeptValues;
import dev.permittable.acl.spring.internal.write.MappedAttributes;
import dev.permittable.acl.spring.internal.write.RefusedWrites;
import dev.permittable.acl.spring.internal.write.WriteRight;
import dev.permittable.acl.spring.internal.write.WriteRights;
import jakarta.persistence.metamodel.Attribute;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.util.ObjectUtils;

/** Judges a DTO or a map, whose properties stand for the attributes of the same name. */
record DescriptionCheck(
    WriteRights rights, StoredComparison comparison, KeptValues kept, RefusedWrites refused) {
  void checkBean(Object bean, SentObject sent, WriteRight right) {
    for (Attribute<?, ?> holder : right.protectedHolders(bean.getClass())) {
      check(holder.getName(), List.of(holder), bean, null, right);
    }
    for (SentValue value : sent.values()) {
      boolean set = value.named() || (value.altered() && !value.unstable());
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
  }

  private boolean admits(
      Attribute<?, ?> attribute, @Nullable Object value, @Nullable Object json, WriteRight right) {
    boolean none = ObjectUtils.unwrapOptional(value) == null;
    if (MappedAttributes.isId(right.type(), attribute)) {
      return none || rights.isOnParent(right) || admitsId(attribute, value, json, right);
    }
    // Clients send null for what they leave alone; it resets nothing that is new or a primitive.
    if (right.mayWrite(attribute)
        || MappedAttributes.isVersion(attribute)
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
