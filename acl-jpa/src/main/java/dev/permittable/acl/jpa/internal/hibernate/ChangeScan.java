package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.jpa.internal.change.write.RowChange;
import dev.permittable.acl.jpa.internal.change.write.RowChange.Kind;
import dev.permittable.acl.jpa.internal.change.write.RowChange.Origin;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.jspecify.annotations.Nullable;

/**
 * Reads from a session what its flush is about to write.
 *
 * @param flushes whether one is under way; if not, an early row stays as it was inserted
 */
record ChangeScan(
    SessionImplementor session,
    SessionScope scope,
    MappedValues values,
    CallbackValues callbacks,
    EarlyRows early,
    boolean flushes)
    implements RowChange.Added {

  /** The changes to watched entities that have not been examined, which then are. */
  List<RowChange> changes(Set<Object> examined) {
    List<RowChange> changes = new ArrayList<>();
    for (EarlyRows.Early row : early.all()) {
      if (!leavesNothing(managed(row.row()))) {
        changes.add(Objects.requireNonNull(find(row.row(), null)));
      }
    }
    if (!flushes) {
      return changes;
    }
    for (Map.Entry<Object, EntityEntry> held :
        session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
      Object entity = held.getKey();
      EntityEntry entry = held.getValue();
      List<MappedAttribute> watched =
          scope.model.enforced().watched(entry.getPersister().getMappedClass());
      if (!watched.isEmpty()
          && entry.getStatus() != Status.GONE
          && entry.getStatus() != Status.LOADING
          && examined.add(entity)) {
        Stream.ofNullable(change(entity, entry, watched)).forEach(changes::add);
      }
    }
    return changes;
  }

  private @Nullable RowChange change(
      Object entity, EntityEntry entry, List<MappedAttribute> watched) {
    MappedClass type = scope.model.mapping().of(entity.getClass());
    // An identity insert that a callback has begun counts as existing before it has been sent.
    boolean isStored = entry.isExistsInDatabase() && entry.getStatus() != Status.SAVING;
    Object row = isStored ? values.rowOf(type, entry.getId()) : values.rowOf(entity);
    if (isEarly(row)) {
      return null;
    } else if (!isStored) {
      return leavesNothing(entity) ? null : insert(entity, row, null);
    } else if (entry.getStatus() == Status.DELETED) {
      return new RowChange(Kind.DELETE, type, entity, row, true, Map.of());
    }
    Map<MappedAttribute, RowChange.Value> written = updated(entity, entry, type, watched);
    return written.isEmpty() ? null : new RowChange(Kind.UPDATE, type, entity, row, true, written);
  }

  @Override
  public @Nullable RowChange find(Object row, @Nullable Object given) {
    EarlyRows.Early inserted = early.find(row);
    Object managed = managed(row);
    if (inserted != null) {
      return insert(managed != null ? managed : inserted.entity(), row, inserted);
    } else if (given != null && !(row instanceof EntityKey)) {
      return insert(Hibernate.unproxy(given), row, null);
    }
    return managed != null && scope.access.awaitsInsert(managed) && !leavesNothing(managed)
        ? insert(managed, row, null)
        : null;
  }

  @Override
  public boolean isEarly(Object row) {
    return early.find(row) != null;
  }

  private @Nullable Object managed(Object row) {
    return row instanceof EntityKey key
        ? session.getPersistenceContextInternal().getEntity(key)
        : null;
  }

  /** Whether the flush deletes a new entity again, and for good. */
  private boolean leavesNothing(@Nullable Object entity) {
    return flushes
        && entity != null
        && scope.access.isRemoved(entity)
        && !scope.model.mapping().of(entity.getClass()).isDeletedSoftly();
  }

  /** Hibernate inserts the values of the moment of persist, and then updates those that it can. */
  RowChange insert(Object entity, Object row, EarlyRows.@Nullable Early early) {
    MappedClass type = scope.model.mapping().of(entity.getClass());
    EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
    boolean isFlushed =
        (early == null || (flushes && entry != null)) && !scope.access.isRemoved(entity);
    boolean isUpdated =
        isFlushed
            && (entry == null
                || entry.getStatus() == Status.SAVING
                || entry.requiresDirtyCheck(entity));
    Map<MappedAttribute, RowChange.Value> written = new LinkedHashMap<>();
    for (MappedAttribute attribute : type.written()) {
      Object value;
      if (attribute.isInverse()) {
        value = confirmed(entity, attribute);
      } else if (attribute.isPlural()) {
        value = isFlushed ? attribute.peek(entity) : null;
      } else if (attribute.isGenerated()
          || !(attribute.isInserted() || attribute.isUpdated() || attribute.twins().size() > 1)) {
        continue;
      } else if (isUpdated
          && attribute.isUpdated()
          && (attribute.isInserted() || isDirty(entity, entry, attribute))) {
        value = attribute.peek(entity);
      } else if (attribute.isInserted() || attribute.twins().size() > 1) {
        value =
            early != null ? early.inserted().get(attribute) : asPersisted(entity, entry, attribute);
      } else {
        continue;
      }
      Object given = callbacks.given(entity, attribute, value);
      written.put(attribute, new RowChange.Value(value, Origin.SET, given));
    }
    return new RowChange(
        Kind.INSERT,
        type,
        entity,
        row,
        early != null && !scope.pending.awaits(early.entity()),
        written);
  }

  private @Nullable Object asPersisted(
      Object entity, @Nullable EntityEntry entry, MappedAttribute attribute) {
    Object[] snapshot = entry == null || attribute.isInId() ? null : entry.getLoadedState();
    return snapshot != null ? attribute.in(snapshot) : callbacks.asPersisted(entity, attribute);
  }

  private boolean isDirty(Object entity, @Nullable EntityEntry entry, MappedAttribute attribute) {
    return values.mayDiffer(
        attribute, attribute.peek(entity), asPersisted(entity, entry, attribute));
  }

  /**
   * What an inverse attribute of a new entity holds, as far as the other side is going to store it.
   */
  private @Nullable Object confirmed(Object entity, MappedAttribute inverse) {
    Object value = inverse.peek(entity);
    String mappedBy = inverse.mappedBy();
    Predicate<Object> agrees =
        other -> {
          AttributePath back =
              mappedBy == null || other == null || !Hibernate.isInitialized(other)
                  ? null
                  : scope
                      .model
                      .mapping()
                      .findPath(MappedUnit.classOf(other), Condition.path(mappedBy))
                      .orElse(null);
          Object held = back == null ? null : back.peek(other);
          List<Object> owners = new ArrayList<>();
          Beans.flatten(Hibernate.isInitialized(held) ? held : null, owners);
          return owners.stream()
              .anyMatch(
                  owner -> Hibernate.isInitialized(owner) && Hibernate.unproxy(owner) == entity);
        };
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> kept = new LinkedHashMap<>(map);
      kept.values().removeIf(agrees.negate());
      return kept;
    }
    return inverse.isPlural()
        ? MappedValues.elements(value).stream().filter(agrees).toList()
        : agrees.test(value) ? value : null;
  }

  private Map<MappedAttribute, RowChange.Value> updated(
      Object entity, EntityEntry entry, MappedClass type, List<MappedAttribute> watched) {
    Object[] snapshot = entry.getLoadedState();
    boolean checked = entry.requiresDirtyCheck(entity);
    List<String> tracked =
        entity instanceof SelfDirtinessTracker tracker
            ? List.of(tracker.$$_hibernate_getDirtyAttributes())
            : List.of();
    MappedAttribute version = type.version();
    Map<MappedAttribute, RowChange.Value> written = new LinkedHashMap<>();
    boolean isRewritten = false;
    for (MappedAttribute attribute : type.written()) {
      boolean isLoaded =
          tracked.contains(attribute.name())
              || (Hibernate.isInitialized(entity)
                  && Hibernate.isPropertyInitialized(entity, attribute.name()));
      if (!isLoaded
          || attribute.isInId()
          || !(attribute.isIndexed()
              || (attribute.isUpdated() && (checked || attribute.ownsCollection())))) {
        continue;
      }
      Object value = attribute.peek(entity);
      Object before =
          snapshot == null ? LazyPropertyInitializer.UNFETCHED_PROPERTY : attribute.in(snapshot);
      if (before == LazyPropertyInitializer.UNFETCHED_PROPERTY
          && value instanceof PersistentCollection<?> held
          && entry.getId().equals(held.getKey())) {
        before = value;
      }
      boolean isKnown = before != LazyPropertyInitializer.UNFETCHED_PROPERTY;
      boolean differs = !isKnown || values.mayDiffer(attribute, value, before);
      isRewritten |= differs;
      if (differs && attribute != version) {
        Object given = callbacks.given(entity, attribute, value);
        Origin origin =
            isKnown && given != value && values.same(attribute, given, before)
                ? Origin.AUTOMATIC
                : value == before && isWrittenByElement(attribute, value)
                    ? Origin.EDITED
                    : Origin.SET;
        written.put(attribute, new RowChange.Value(value, origin, given));
      } else if (!attribute.isPlural() && isKnown && type.isUpdatedWhole()) {
        written.put(attribute, new RowChange.Value(before, Origin.CARRIED, before));
      }
    }
    written.keySet().removeIf(attribute -> attribute != version && !watched.contains(attribute));
    return isRewritten && written.keySet().stream().anyMatch(attribute -> attribute != version)
        ? written
        : Map.of();
  }

  /** Hibernate writes a bag with a join table anew, and a list or a map by its places. */
  private static boolean isWrittenByElement(MappedAttribute attribute, @Nullable Object value) {
    return value instanceof PersistentCollection
        && attribute.holdsEntities()
        && !attribute.isIndexed()
        && (value instanceof Set || !attribute.keyWriters().isEmpty());
  }
}
