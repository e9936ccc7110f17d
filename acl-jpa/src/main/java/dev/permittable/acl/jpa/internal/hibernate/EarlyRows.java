package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedValues;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The watched rows that Hibernate has inserted ahead of a flush, as it does to get an identity id.
 */
final class EarlyRows {
  /** A row, with the values that went into it. */
  record Early(
      MappedClass type,
      Object entity,
      Object row,
      Map<MappedAttribute, @Nullable Object> inserted) {}

  private final MappedValues values;
  private final Map<Object, Early> rows = new LinkedHashMap<>();

  EarlyRows(MappedValues values) {
    this.values = values;
  }

  void add(MappedClass type, Object entity, Object id, Object[] state) {
    Map<MappedAttribute, @Nullable Object> inserted = new HashMap<>();
    for (MappedAttribute attribute : type.written()) {
      if (!attribute.isPlural()) {
        Object value = attribute.isInId() ? attribute.peek(entity) : attribute.in(state);
        inserted.put(attribute, values.copy(attribute, value, UnaryOperator.identity()));
      }
    }
    Object row = values.rowOf(type, id);
    rows.put(row, new Early(type, entity, row, inserted));
  }

  @Nullable Early find(Object row) {
    return rows.get(row);
  }

  Collection<Early> all() {
    return rows.values();
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  void clear() {
    rows.clear();
  }
}
