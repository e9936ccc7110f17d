package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CascadeStyle;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CollectionType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Finds the stored rows that a merge would overwrite or orphan, by following its cascades. */
final class MergeTargets {
  private final Viewpoint view;
  private final SessionFactoryImplementor factory;
  private final Set<Object> met = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> waiting = new ArrayDeque<>();
  private final List<Object> targets = new ArrayList<>();

  private MergeTargets(Viewpoint view) {
    this.view = view;
    factory =
        view.entityManager().getEntityManagerFactory().unwrap(SessionFactoryImplementor.class);
  }

  /** Those of the rows that could be hidden, as managed entities. Changes nothing. */
  static List<Object> of(Object entity, Viewpoint view) {
    MergeTargets walk = new MergeTargets(view);
    walk.waiting.add(entity);
    while (!walk.waiting.isEmpty()) {
      walk.visit(walk.waiting.remove());
    }
    return walk.targets;
  }

  private void visit(Object given) {
    // A proxy that was never loaded has no state to copy.
    Object entity = Hibernate.isInitialized(given) ? Hibernate.unproxy(given) : null;
    MappedClass type = entity == null ? null : view.model().mapping().find(entity.getClass());
    if (entity == null || type == null || !met.add(entity)) {
      return;
    }
    EntityPersister persister = type.persister();
    boolean copy = !view.entityManager().contains(entity);
    if (copy && view.hidden().mayInclude(entity.getClass())) {
      stored(entity).ifPresent(targets::add);
    }
    Type[] types = persister.getPropertyTypes();
    CascadeStyle[] cascades = persister.getPropertyCascadeStyles();
    for (int i = 0; i < types.length; i++) {
      int place = i;
      if (Hibernate.isPropertyInitialized(entity, persister.getPropertyNames()[i])) {
        follow(
            types[i],
            cascades[i],
            persister.getValue(entity, i),
            () ->
                copy
                    ? stored(entity).map(row -> persister.getValue(Hibernate.unproxy(row), place))
                    : snapshotOf(persister.getValue(entity, place)));
      }
    }
  }

  /**
   * @param replaced loads the stored value whose place this one takes
   */
  private void follow(
      Type type,
      CascadeStyle cascade,
      @Nullable Object value,
      Supplier<Optional<Object>> replaced) {
    if (type instanceof ComponentType embedded) {
      Type[] types = embedded.getSubtypes();
      for (int i = 0; i < types.length; i++) {
        int place = i;
        follow(
            types[i],
            embedded.getCascadeStyle(i),
            value == null ? null : embedded.getPropertyValue(value, i),
            () -> replaced.get().map(whole -> embedded.getPropertyValue(whole, place)));
      }
    } else if (type.isAssociationType()) {
      Type element = type instanceof CollectionType many ? many.getElementType(factory) : type;
      if (element instanceof ComponentType) {
        loaded(value).forEach(each -> follow(element, cascade, each, Optional::empty));
      } else if (element.isAssociationType()) {
        if (cascade.doCascade(CascadingActions.MERGE)) {
          waiting.addAll(loaded(value));
        }
        if (cascade.hasOrphanDelete()
            && Hibernate.isInitialized(value)
            && view.hidden().mayInclude(element.getReturnedClass())) {
          replaced.get().ifPresent(old -> addOrphans(old, loaded(value)));
        }
      }
    }
  }

  /**
   * What a managed collection held before a resource that was sent back has been copied into it.
   */
  private Optional<Object> snapshotOf(@Nullable Object value) {
    return value instanceof PersistentCollection<?> held && !view.unit().unreadable().isEmpty()
        ? Optional.ofNullable(held.getStoredSnapshot())
        : Optional.empty();
  }

  private void addOrphans(Object old, List<Object> kept) {
    Set<Object> ids = new HashSet<>();
    kept.forEach(entity -> ids.add(view.idOf(entity)));
    Hibernate.initialize(old);
    loaded(old).stream().filter(entity -> !ids.contains(view.idOf(entity))).forEach(targets::add);
  }

  /** The value itself, or the elements that a collection has in memory. */
  private static List<Object> loaded(@Nullable Object value) {
    List<Object> all = new ArrayList<>();
    if (value instanceof PersistentCollection<?> lazy && !lazy.wasInitialized()) {
      lazy.queuedAdditionIterator().forEachRemaining(all::add);
    } else {
      Beans.flatten(value, all);
    }
    return all;
  }

  private Optional<Object> stored(Object copy) {
    return Optional.ofNullable(view.idOf(copy))
        .map(id -> view.entityManager().find(copy.getClass(), id));
  }
}
