package dev.permittable.acl.jpa.restrict;

import dev.permittable.acl.jpa.restrict.Bookshop.Display;
import dev.permittable.acl.jpa.restrict.Bookshop.Edition;
import dev.permittable.acl.jpa.restrict.Bookshop.Numbered;
import jakarta.persistence.EntityManager;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/** What some entities hold in memory, read without loading any more of it. */
final class LoadedState {
  /** From names such as {@code Book#1.marks} to the elements, or to the one value. */
  private final Map<String, List<String>> values = new TreeMap<>();

  private final Set<Object> met = Collections.newSetFromMap(new IdentityHashMap<>());
  private final boolean loads;

  private LoadedState(Collection<?> rows, boolean loads) {
    this.loads = loads;
    rows.forEach(this::visit);
  }

  static LoadedState of(Collection<?> rows) {
    return new LoadedState(rows, false);
  }

  /** All that is stored. */
  static LoadedState stored(EntityManager em) {
    return new LoadedState(
        em.createQuery("from java.lang.Object", Object.class).getResultList(), true);
  }

  /** The names whose values are not the stored ones. A bag may repeat its elements under a join. */
  List<String> unlike(LoadedState stored) {
    return values.keySet().stream()
        .filter(
            name ->
                !Set.copyOf(values.get(name))
                    .equals(Set.copyOf(stored.values.getOrDefault(name, List.of()))))
        .toList();
  }

  /** What the other has loaded, and this has not, or not alike. */
  List<String> lacksOf(LoadedState other) {
    return other.values.entrySet().stream()
        .filter(entry -> !isAlike(entry.getValue(), values.get(entry.getKey())))
        .map(entry -> entry + ", not " + values.get(entry.getKey()))
        .toList();
  }

  /** A bag that repeats its elements even in the other may do so any number of times. */
  private static boolean isAlike(List<String> other, List<String> own) {
    Set<String> distinct = Set.copyOf(other);
    return other.equals(own)
        || (own != null && distinct.size() < other.size() && distinct.equals(Set.copyOf(own)));
  }

  private void visit(Object value) {
    if (value instanceof Object[] row) {
      Stream.of(row).forEach(this::visit);
    } else if (value instanceof Display display) {
      visit(display.pick);
    } else if ((value instanceof Numbered || value instanceof Edition)
        && (loads || Hibernate.isInitialized(value))) {
      Object entity = Hibernate.unproxy(value);
      if (met.add(entity)) {
        for (Class<?> at = entity.getClass(); at != Object.class; at = at.getSuperclass()) {
          Stream.of(at.getDeclaredFields()).forEach(field -> note(entity, field));
        }
      }
    }
  }

  private void note(Object entity, Field field) {
    Object value;
    try {
      value = field.get(entity);
    } catch (IllegalAccessException failure) {
      throw new IllegalStateException(failure);
    }
    boolean many = value instanceof Collection || value instanceof Map;
    if (field.getName().equals("version") || (many && !loads && !Hibernate.isInitialized(value))) {
      return;
    }
    Collection<?> elements =
        value instanceof Map<?, ?> map
            ? map.values()
            : many ? (Collection<?>) value : Collections.singleton(value);
    values.put(
        entity.getClass().getSimpleName() + StockedShop.row(entity) + "." + field.getName(),
        elements.stream().map(StockedShop::row).sorted().toList());
    elements.forEach(this::visit);
  }
}
