package dev.permittable.acl.spring.internal.guard.input;

import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Gives the protected attributes that a request left out their stored values. A handler that merges
 * or copies the object would otherwise reset them.
 */
public final class KeptValues {
  private final WriteRights rights;
  private final boolean post;

  /** A {@code post} may mean a new entity, where other methods mean the one in the path. */
  public KeptValues(WriteRights rights, boolean post) {
    this.rights = rights;
    this.post = post;
  }

  /** Fills a copy of the right's entity, unless it has no id and may be a new child of it. */
  public void fillEntity(Object copy, boolean hasId, WriteRight right) {
    if (right.id() == null || (post && !hasId && isTree(right))) {
      return;
    }
    Object stored = rights.current(right).orElseThrow();
    // Without its id, saving the copy would create an entity, which the guard did not allow.
    boolean same = !post && !isTree(right);
    MappedAttributes.all(right.type())
        .filter(
            attribute ->
                isProtected(attribute, right)
                    || (same && MappedAttributes.isId(right.type(), attribute)))
        .forEach(attribute -> fill(copy, attribute, stored));
  }

  /**
   * Fills a field of a form or a DTO. Null is left as it is, since it can tell the handler that
   * nothing was sent.
   *
   * @return false if the field is final and its value is not the stored one
   */
  public boolean fillField(Object form, Field field, Attribute<?, ?> attribute, WriteRight right) {
    Object given = ObjectFields.read(form, field);
    if (given == null
        || right.id() == null
        || !isProtected(attribute, right)
        || attribute.isAssociation()) {
      return true;
    }
    Object stored =
        copyOf(MappedAttributes.read(rights.current(right).orElseThrow(), attribute), attribute);
    // The elements of two collections may be of different classes.
    if (attribute.isCollection()
        || !ClassUtils.isAssignableValue(field.getType(), stored)
        || given.equals(stored)) {
      return true;
    }
    if (Modifier.isFinal(field.getModifiers())) {
      return false;
    }
    ObjectFields.write(form, field, stored);
    return true;
  }

  /** Completes a copy that only named a row, since saving it would empty that row. */
  public static void fillFrom(Object row, Object copy, EntityType<?> type) {
    MappedAttributes.all(type).forEach(attribute -> fill(copy, attribute, row));
  }

  private static void fill(Object copy, Attribute<?, ?> attribute, Object row) {
    Class<?> owner = attribute.getDeclaringType().getJavaType();
    if (!MappedAttributes.isMirror(attribute)
        && owner.isInstance(copy)
        && owner.isInstance(row)
        && !isLoaded(MappedAttributes.read(copy, attribute))) {
      MappedAttributes.write(
          copy, attribute, copyOf(MappedAttributes.read(row, attribute), attribute));
    }
  }

  /** Hibernate's own collection came from the row, and must not be swapped for another. */
  private static boolean isLoaded(@Nullable Object value) {
    return value != null && value.getClass().getName().startsWith("org.hibernate.collection.");
  }

  private static boolean isProtected(Attribute<?, ?> attribute, WriteRight right) {
    return !right.mayWrite(attribute)
        && !MappedAttributes.isVersion(attribute)
        && !MappedAttributes.isId(right.type(), attribute);
  }

  private static boolean isTree(WriteRight right) {
    return MappedAttributes.all(right.type())
        .anyMatch(
            each ->
                each.isAssociation()
                    && each.getJavaType().isAssignableFrom(right.type().getJavaType()));
  }

  /** Two entities must not share a collection, and the copy outlives this transaction. */
  private static @Nullable Object copyOf(@Nullable Object value, Attribute<?, ?> attribute) {
    if (attribute.isCollection() && value instanceof Map<?, ?> map) {
      return map instanceof SortedMap<?, ?> sorted
          ? new TreeMap<>(sorted)
          : new LinkedHashMap<>(map);
    }
    if (attribute.isCollection() && value instanceof Set<?> set) {
      return set instanceof SortedSet<?> sorted ? new TreeSet<>(sorted) : new LinkedHashSet<>(set);
    }
    if (attribute.isCollection() && value instanceof Collection<?> many) {
      return new ArrayList<>(many);
    }
    return Hibernate.unproxy(value);
  }
}
