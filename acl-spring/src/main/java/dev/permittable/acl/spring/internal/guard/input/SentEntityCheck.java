package dev.permittable.acl.spring.internal.guard.input;

import dev.permittable.acl.internal.reflect.TypeNames;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** Judges an entity that was read from a body, with all that it holds, against what is stored. */
final class SentEntityCheck {
  private final WriteRights rights;
  private final StoredEntities entities;
  private final SentObjects objects;
  private final StoredComparison comparison;
  private final KeptValues kept;
  private final RefusedWrites refused;
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  SentEntityCheck(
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

  /** An entity that the handler may save: the one that was checked, or a new one. */
  void check(Object entity, @Nullable Object json) {
    EntityType<?> type = typeOf(entity);
    Object row = entities.rowOf(entity).orElse(null);
    List<WriteRight> covering = row == null ? rights.onUnsaved(type) : rights.on(row);
    if (covering.isEmpty()) {
      refused.addUnchecked("id", type.getName());
    }
    check(entity, json, covering, row != null);
  }

  /**
   * An entity that an association holds. A stored one may be named but not changed. A new one that
   * has permissions, or can hold them, takes a guard of its own.
   *
   * @param saved whether the handler may save it, by a cascade or by itself
   */
  void checkLinked(Object entity, @Nullable Object json, boolean saved) {
    if (!Hibernate.isInitialized(entity) || entities.isManaged(entity) || seen.contains(entity)) {
      return;
    }
    EntityType<?> type = typeOf(entity);
    Object row = entities.rowOf(entity).orElse(null);
    if (row != null) {
      checkUnchanged(entity, json, row, saved && !comparison.isRestored());
      if (saved) {
        KeptValues.fillFrom(row, entity, type);
      }
      return;
    }
    List<WriteRight> creating =
        rights.onUnsaved(type).stream().filter(right -> right.id() == null).toList();
    boolean named = !creating.isEmpty() && !rights.about(entity.getClass()).isEmpty();
    if (!named && TypeNames.isAnnotated(entity.getClass())) {
      refused.addUnchecked(type.getName(), type.getName());
    }
    check(entity, json, creating, false);
  }

  private void check(
      Object entity, @Nullable Object json, List<WriteRight> covering, boolean stored) {
    seen.add(entity);
    EntityType<?> type = typeOf(entity);
    SentObject sent = objects.of(entity, json);
    for (SentValue value : sent.values()) {
      Attribute<?, ?> attribute = MappedAttributes.named(type, value.name()).get(0);
      for (WriteRight right : covering) {
        boolean admitted =
            MappedAttributes.isId(type, attribute)
                ? stored || admitsUnknownId(value, attribute, right)
                : admits(entity, sent, value, attribute, right);
        if (!admitted) {
          refused.add(value.name(), right);
        }
      }
      Object current = covering.isEmpty() ? null : rights.currentValue(covering.get(0), attribute);
      follow(attribute, value, current);
    }
    covering.forEach(right -> kept.fillEntity(entity, stored, right));
  }

  /** An id that names no row: none at all, or one that the application lets its clients assign. */
  private boolean admitsUnknownId(SentValue id, Attribute<?, ?> attribute, WriteRight right) {
    if (id.value() == null || !id.altered() || (id.unstable() && !id.named())) {
      return true;
    }
    return right.id() == null
        ? !MappedAttributes.hasGeneratedId(right.type())
        : comparison.isSame(id.value(), id.json(), rights.currentValue(right, attribute));
  }

  private boolean admits(
      Object entity,
      SentObject sent,
      SentValue value,
      Attribute<?, ?> attribute,
      WriteRight right) {
    if (right.mayWrite(attribute) || MappedAttributes.isVersion(attribute)) {
      return !value.altered() || comparison.admitsParent(rights, right, attribute, value.value());
    }
    boolean isNew = right.id() == null;
    if (isNew && value.unstable() && (!value.named() || value.value() == null)) {
      // Nothing tells this default from a value that a strange key has set, so it is made afresh.
      MappedAttributes.write(entity, attribute, rights.currentValue(right, attribute));
      return true;
    }
    if (!sent.isSet(value) || (isNew && !value.altered())) {
      return true;
    }
    Object current = rights.currentValue(right, attribute);
    return comparison.isSame(value.value(), value.json(), current)
        || (!isNew && comparison.isWrittenAs(value, entity.getClass(), attribute, current));
  }

  private void checkUnchanged(Object entity, @Nullable Object json, Object row, boolean whole) {
    EntityType<?> type = typeOf(entity);
    seen.add(entity);
    SentObject sent = objects.of(entity, json);
    for (SentValue value : sent.values()) {
      Attribute<?, ?> attribute = MappedAttributes.named(type, value.name()).get(0);
      boolean backReference =
          !value.named() && value.value() != null && seen.contains(value.value());
      if ((whole || sent.isSet(value))
          && !backReference
          && !MappedAttributes.isVersion(attribute)) {
        Object current =
            type.getJavaType().isInstance(row) ? MappedAttributes.read(row, attribute) : null;
        if (!comparison.isSame(value.value(), value.json(), current)
            && !comparison.isWrittenAs(value, entity.getClass(), attribute, current)) {
          refused.addUnchecked(type.getName() + '.' + value.name(), type.getName());
        }
        follow(attribute, value, current);
      }
    }
  }

  /** Goes through embeddables to the entities that an attribute holds. */
  private void follow(Attribute<?, ?> attribute, SentValue sent, @Nullable Object current) {
    if (!attribute.isAssociation()
        && entities.embeddableType(MappedAttributes.valueType(attribute)) == null) {
      return;
    }
    List<@Nullable Object> elements = ObjectFields.elementsOf(sent.value());
    List<@Nullable Object> parts =
        attribute.isCollection()
            ? SentObjects.elementsOf(sent.json(), sent.value())
            : Collections.singletonList(sent.json());

    for (int i = 0; i < elements.size(); i++) {
      Object element = elements.get(i);
      if (element != null && !attribute.isAssociation()) {
        followEmbeddable(element, parts.get(i), attribute.isCollection() ? null : current);
      } else if (element != null) {
        checkLinked(element, parts.get(i), MappedAttributes.mayCascade(attribute));
      }
    }
    // The members of a one-to-many belong to it alone, so naming another takes it from its owner.
    if (MappedAttributes.isOneToMany(attribute) && !elements.isEmpty()) {
      Set<String> named =
          entities.idsIn(
              elements.stream()
                  .filter(each -> each != null && entities.rowOf(each).isPresent())
                  .toList());
      if (!entities.idsIn(current).containsAll(named)) {
        refused.addUnchecked(
            attribute.getName(), MappedAttributes.valueType(attribute).getSimpleName());
      }
    }
  }

  private void followEmbeddable(Object embedded, @Nullable Object json, @Nullable Object current) {
    EmbeddableType<?> type = entities.embeddableType(embedded.getClass());
    if (type != null && seen.add(embedded)) {
      for (SentValue value : objects.of(embedded, json).values()) {
        Attribute<?, ?> attribute = MappedAttributes.named(type, value.name()).get(0);
        follow(
            attribute, value, current == null ? null : MappedAttributes.read(current, attribute));
      }
    }
  }

  private EntityType<?> typeOf(Object entity) {
    return Objects.requireNonNull(entities.entityType(entity.getClass()));
  }
}
