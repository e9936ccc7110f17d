package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import jakarta.persistence.criteria.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.PersistentAttributeInterceptable;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/**
 * A dotted attribute, resolved against the mapping.
 *
 * @param end what the last step holds, or its elements if it is a collection
 */
public record AttributePath(List<Step> steps, ModelPart end, @Nullable ValueColumn column) {
  /**
   * One attribute.
   *
   * @param target the entity class that an association leads to, or null for a value
   * @param filtered whether a {@code @Filter} can keep something out of it when it is loaded
   * @param cached whether it is a collection that the second-level cache may hold
   * @param softDeleted whether it is a collection whose rows or elements are deleted softly
   * @param readOnly whether an insert or an update leaves its columns out
   */
  public record Step(
      String name,
      Function<Object, @Nullable Object> getter,
      @Nullable Class<?> target,
      boolean plural,
      boolean filtered,
      boolean cached,
      boolean softDeleted,
      boolean readOnly) {
    /** Whether it is an association or a collection. */
    public boolean joins() {
      return plural || target != null;
    }

    /**
     * With bytecode enhancement, the field of a lazy attribute is null until its interceptor runs.
     */
    public @Nullable Object read(Object owner) {
      if (owner instanceof PersistentAttributeInterceptable enhanced
          && enhanced.$$_hibernate_getInterceptor() != null
          && !Hibernate.isPropertyInitialized(owner, name)) {
        return enhanced.$$_hibernate_getInterceptor().readObject(owner, name, null);
      }
      return getter.apply(owner);
    }
  }

  /** Unlike other getters, it reads a proxy, and does not load it. */
  private interface IdGetter extends Function<Object, @Nullable Object> {}

  static AttributePath resolve(EntityMappingType entity, List<String> names, BootFacts facts) {
    List<Step> steps = new ArrayList<>();
    ModelPart at = entity;
    for (String name : names) {
      ModelPart attribute = attribute(at, name);
      Function<Object, @Nullable Object> getter = getter(at, attribute);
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
      EntityMappingType target =
          at instanceof EntityValuedModelPart association
              ? association.getEntityMappingType()
              : null;
      boolean filtered =
          (attribute instanceof PluralAttributeMapping plural
                  && facts
                      .filteredCollections()
                      .contains(plural.getCollectionDescriptor().getRole()))
              || (target != null
                  && facts
                      .keyFilteredEntities()
                      .contains(target.getRootEntityDescriptor().getEntityName()));
      steps.add(
          new Step(
              name,
              getter,
              target == null ? null : target.getJavaType().getJavaTypeClass(),
              attribute instanceof PluralAttributeMapping,
              filtered,
              attribute instanceof PluralAttributeMapping plural
                  && plural.getCollectionDescriptor().hasCache(),
              attribute instanceof PluralAttributeMapping plural
                  && (plural.getSoftDeleteMapping() != null
                      || (target != null && target.getSoftDeleteMapping() != null)),
              ColumnHolder.isReadOnly(attribute)));
    }
    return new AttributePath(
        List.copyOf(steps),
        at,
        at instanceof BasicValuedModelPart value ? new ValueColumn(value) : null);
  }

  private static Function<Object, @Nullable Object> getter(ModelPart owner, ModelPart attribute) {
    if (attribute instanceof EntityIdentifierMapping id) {
      return (IdGetter) id::getIdentifier;
    }
    AttributeMapping mapping = (AttributeMapping) attribute;
    if (attribute instanceof BasicValuedModelPart
        && owner instanceof EntityValuedModelPart entity
        && entity.getEntityMappingType().getIdentifierMapping()
            instanceof NonAggregatedIdentifierMapping idClass
        && idClass.getVirtualIdEmbeddable().findAttributeMapping(mapping.getAttributeName())
            != null) {
      AttributeMapping inId =
          idClass
              .getMappedIdEmbeddableTypeDescriptor()
              .findAttributeMapping(mapping.getAttributeName());
      return (IdGetter)
          at ->
              at instanceof HibernateProxy proxy
                  ? inId.getValue(proxy.getHibernateLazyInitializer().getInternalIdentifier())
                  : mapping.getValue(at);
    }
    return mapping::getValue;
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

  /**
   * The value at the end of a path without collections, whether or not its entities are present.
   */
  public @Nullable Object peek(Object entity) {
    Object at = entity;
    for (int i = 0; at != null && i < steps.size(); i++) {
      Step step = steps.get(i);
      at = step.read(step.getter() instanceof IdGetter ? at : Hibernate.unproxy(at));
    }
    return at;
  }

  /** Where these names lead in a query. */
  public static Path<?> follow(Path<?> start, List<String> names) {
    Path<?> at = start;
    for (String name : names) {
      at = at.get(name);
    }
    return at;
  }

  public String dotted() {
    return steps.stream().map(Step::name).collect(Collectors.joining("."));
  }

  public Class<?> endClass() {
    return end.getJavaType().getJavaTypeClass();
  }

  public boolean endsInEntity() {
    return end instanceof EntityValuedModelPart;
  }

  public boolean joins() {
    return steps.stream().anyMatch(Step::joins);
  }
}
