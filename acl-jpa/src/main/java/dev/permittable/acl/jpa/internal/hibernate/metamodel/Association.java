package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import dev.permittable.acl.internal.reflect.Beans;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.Hibernate;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;

/** An attribute of an entity, perhaps inside embeddables, that holds entities. */
public record Association(Class<?> owner, AttributePath path) {
  /** Those of a class, inherited ones included. */
  public static List<Association> of(MappedUnit unit, MappedClass type) {
    List<Association> all = new ArrayList<>();
    type.persister()
        .forEachAttributeMapping(attribute -> collect(unit, type, attribute, List.of(), all));
    return all;
  }

  private static void collect(
      MappedUnit unit,
      MappedClass type,
      AttributeMapping attribute,
      List<String> above,
      List<Association> all) {
    List<String> names = ColumnHolder.joined(above, List.of(attribute.getAttributeName()));
    ModelPart held =
        attribute instanceof PluralAttributeMapping plural
            ? plural.getElementDescriptor()
            : attribute;
    if (attribute.isVirtual()) {
      return;
    } else if (held instanceof EmbeddableValuedModelPart embedded) {
      embedded
          .getEmbeddableTypeDescriptor()
          .forEachAttributeMapping(inner -> collect(unit, type, inner, names, all));
    } else if (held instanceof EntityValuedModelPart) {
      all.add(new Association(type.javaClass(), unit.path(type.javaClass(), names)));
    }
  }

  /** The entities and proxies that it holds in memory. Loads nothing. */
  public List<Object> held(Object entity) {
    List<Object> values = List.of(entity);
    for (AttributePath.Step step : path.steps()) {
      List<Object> next = new ArrayList<>();
      for (Object at : values) {
        Object value = step.getter().apply(at);
        Beans.flatten(step.plural() && !Hibernate.isInitialized(value) ? null : value, next);
      }
      values = next;
    }
    return values;
  }

  @Override
  public String toString() {
    return owner.getSimpleName() + '.' + path.dotted();
  }
}
