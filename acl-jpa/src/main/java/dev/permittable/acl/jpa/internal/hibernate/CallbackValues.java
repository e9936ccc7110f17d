package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedValues;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * Tells what lifecycle callbacks, auditing among them, have set in the watched entities of one
 * session, by looking before and after Hibernate runs them.
 */
final class CallbackValues {
  /** An attribute before the first callback changed it, and after the last. */
  private record Setting(@Nullable Object before, @Nullable Object after) {}

  private record Look(Object entity, Map<MappedAttribute, @Nullable Object> values) {}

  private final MappedValues values;
  private final Deque<Look> open = new ArrayDeque<>();
  private final IdentityHashMap<Object, Map<MappedAttribute, Setting>> settings =
      new IdentityHashMap<>();
  private final IdentityHashMap<Object, Look> persisted = new IdentityHashMap<>();

  CallbackValues(MappedValues values) {
    this.values = values;
  }

  /** Collections count only in a new entity, since a stored one's may be large. */
  void before(Object entity, List<MappedAttribute> watched, boolean isNew) {
    open.push(look(entity, watched, isNew));
  }

  private Look look(Object entity, Collection<MappedAttribute> attributes, boolean isNew) {
    Map<MappedAttribute, @Nullable Object> seen = new HashMap<>();
    for (MappedAttribute attribute : attributes) {
      if (!attribute.isInId()
          && !attribute.isInverse()
          && (isNew
              || (!attribute.ownsCollection()
                  && Hibernate.isPropertyInitialized(entity, attribute.name())))) {
        seen.put(
            attribute, values.copy(attribute, attribute.peek(entity), UnaryOperator.identity()));
      }
    }
    return new Look(entity, seen);
  }

  /**
   * Ends the look at an entity, and any inside it that an exception has left open.
   *
   * @param result the entity or its merged copy; null if no callback can have run
   */
  void after(Object entity, @Nullable Object result, boolean isNew) {
    if (open.stream().noneMatch(look -> look.entity == entity)) {
      return;
    }
    Look before = open.pop();
    while (before.entity != entity) {
      before = open.pop();
    }
    if (result != null) {
      Look after = look(result, before.values.keySet(), isNew);
      note(before, after);
      if (isNew) {
        persisted.putIfAbsent(result, after);
      }
    }
  }

  /** An identity insert comes in the middle of its persist or merge. */
  void inserting(Object entity) {
    Look before = open.peek();
    if (before != null
        && before.entity.getClass() == entity.getClass()
        && !persisted.containsKey(entity)) {
      note(before, look(entity, before.values.keySet(), true));
    }
  }

  private void note(Look before, Look after) {
    after.values.forEach(
        (attribute, value) -> {
          Object old = before.values.get(attribute);
          if (Hibernate.isInitialized(attribute.isPlural() ? old : null)
              && !values.same(attribute, old, value)) {
            Setting setting = new Setting(given(after.entity, attribute, old), value);
            settings.computeIfAbsent(after.entity, key -> new HashMap<>()).put(attribute, setting);
          }
        });
  }

  /** What the application left in an attribute that now has this value. */
  @Nullable Object given(Object entity, MappedAttribute attribute, @Nullable Object value) {
    Setting setting = settings.getOrDefault(entity, Map.of()).get(attribute);
    return setting != null && values.same(attribute, setting.after, value) ? setting.before : value;
  }

  /** An attribute when its entity was persisted, or now if that is not known. */
  @Nullable Object asPersisted(Object entity, MappedAttribute attribute) {
    Look look = persisted.get(entity);
    return look != null && look.values.containsKey(attribute)
        ? look.values.get(attribute)
        : attribute.peek(entity);
  }

  /** All has been written, or is lost. */
  void forget() {
    open.clear();
    if (!settings.isEmpty() || !persisted.isEmpty()) {
      settings.clear();
      persisted.clear();
    }
  }
}
