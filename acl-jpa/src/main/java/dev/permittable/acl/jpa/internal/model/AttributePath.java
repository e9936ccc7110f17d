package dev.permittable.acl.jpa.internal.model;

import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.PersistentAttributeInterceptable;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.jspecify.annotations.Nullable;

/**
 * A dotted attribute, resolved against the mapping.
 *
 * @param end what the last step holds, or its elements if it is a collection
 */
public record AttributePath(List<Step> steps, ModelPart end) {
  /** One attribute; {@code joins} if it is an association or a collection. */
  public record Step(
      String name, Function<Object, @Nullable Object> getter, boolean joins, boolean plural) {}

  static AttributePath resolve(EntityMappingType entity, List<String> names) {
    List<Step> steps = new ArrayList<>();
    ModelPart at = entity;
    for (String name : names) {
      ModelPart attribute = attribute(at, name);
      at =
          attribute instanceof PluralAttributeMapping plural
              ? plural.getElementDescriptor()
              : attribute;
      if (!(at instanceof BasicValuedModelPart
          || at instanceof EmbeddableValuedModelPart
          || at instanceof EntityValuedModelPart)) {
        throw new IllegalArgumentException(
            "the attribute " + Names.quote(name) + " is mapped with @Any; use a plain association");
      }
      boolean plural = attribute instanceof PluralAttributeMapping;
      steps.add(
          new Step(name, getter(attribute), plural || at instanceof EntityValuedModelPart, plural));
    }
    return new AttributePath(List.copyOf(steps), at);
  }

  private static Function<Object, @Nullable Object> getter(ModelPart attribute) {
    if (attribute instanceof EntityIdentifierMapping id) {
      return id::getIdentifier;
    }
    return ((AttributeMapping) attribute)::getValue;
  }

  private static ModelPart attribute(ModelPart owner, String name) {
    Map<String, ModelPart> attributes = new LinkedHashMap<>();
    Consumer<AttributeMapping> add =
        attribute -> attributes.put(attribute.getAttributeName(), attribute);
    if (owner instanceof EntityValuedModelPart association) {
      EntityMappingType entity = association.getEntityMappingType();
      var id = entity.getIdentifierMapping();
      if (id instanceof NonAggregatedIdentifierMapping idClass) {
        idClass.getVirtualIdEmbeddable().forEachAttributeMapping(add);
      } else {
        attributes.put(id.getAttributeName(), id);
      }
      entity.forEachAttributeMapping(add);
    } else if (owner instanceof EmbeddableValuedModelPart embedded) {
      embedded.getEmbeddableTypeDescriptor().forEachAttributeMapping(add);
    }
    ModelPart attribute = attributes.get(name);
    if (attribute == null) {
      throw new IllegalArgumentException(
          "the attribute "
              + Names.quote(name)
              + " is unknown in "
              + owner.getJavaType().getJavaTypeClass().getSimpleName()
              + Suggestions.forName(name, attributes.keySet()));
    }
    return attribute;
  }

  public Class<?> endClass() {
    return end.getJavaType().getJavaTypeClass();
  }

  /** The entity at the end, or null if the path ends in a value. */
  public @Nullable EntityMappingType target() {
    return end instanceof EntityValuedModelPart association
        ? association.getEntityMappingType()
        : null;
  }

  /** The mapping of the value at the end, or null if the path ends in an entity or embeddable. */
  public @Nullable JdbcMapping basic() {
    return end instanceof BasicValuedModelPart value ? value.getJdbcMapping() : null;
  }

  public boolean joins() {
    return steps.stream().anyMatch(Step::joins);
  }

  /** The values at the end. The entities on the way are loaded; those at the end may be proxies. */
  public List<Object> read(Object entity, Function<Object, @Nullable Object> load) {
    List<Object> values = new ArrayList<>(2);
    read(entity, 0, load, values);
    return values;
  }

  private void read(
      Object owner, int index, Function<Object, @Nullable Object> load, List<Object> into) {
    Step step = steps.get(index);
    Object value = value(owner, step);
    List<Object> found = index == steps.size() - 1 ? into : new ArrayList<>();
    if (step.plural()) {
      Beans.flatten(value instanceof Object[] array ? Arrays.asList(array) : value, found);
    } else if (value != null) {
      found.add(value);
    }
    if (index < steps.size() - 1) {
      for (Object next : found) {
        Object loaded = step.joins() ? load.apply(next) : next;
        if (loaded != null) {
          read(loaded, index + 1, load, into);
        }
      }
    }
  }

  /**
   * With bytecode enhancement, the field of a lazy attribute is null until its interceptor runs.
   */
  private static @Nullable Object value(Object owner, Step step) {
    if (owner instanceof PersistentAttributeInterceptable enhanced
        && enhanced.$$_hibernate_getInterceptor() != null
        && !Hibernate.isPropertyInitialized(owner, step.name())) {
      return enhanced.$$_hibernate_getInterceptor().readObject(owner, step.name(), null);
    }
    return step.getter().apply(owner);
  }
}
