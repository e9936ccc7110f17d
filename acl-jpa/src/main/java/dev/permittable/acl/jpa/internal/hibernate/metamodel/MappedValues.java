package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import java.lang.reflect.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.SharedSessionContract;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.type.BasicType;
import org.hibernate.type.CollectionType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Copies, compares and searches the values of attributes, through embeddables and collections. */
public final class MappedValues {
  /** A basic value, which is equal to another if Hibernate would store the same for both. */
  private record Basic(Type type, Object value) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Basic basic
          && (type.isEqual(value, basic.value) || Objects.deepEquals(stored(), basic.stored()));
    }

    @Override
    public int hashCode() {
      return isConverted() ? 0 : type.getHashCode(value);
    }

    private boolean isConverted() {
      return type instanceof BasicType<?> basic && basic.getValueConverter() != null;
    }

    private @Nullable Object stored() {
      return isConverted() ? ((BasicType<?>) type).convertToRelationalValue(value) : value;
    }
  }

  /** An entity with no id yet, whose own {@code equals} cannot be trusted. */
  private record Unsaved(Object entity) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Unsaved unsaved && unsaved.entity == entity;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(entity);
    }
  }

  private final MappedUnit unit;
  private final SharedSessionContractImplementor session;

  public MappedValues(MappedUnit unit, SharedSessionContract session) {
    this.unit = unit;
    this.session = (SharedSessionContractImplementor) session;
  }

  /** A token that is equal for all copies and proxies of one row. */
  public Object rowOf(Object entity) {
    MappedClass type = unit.of(MappedUnit.classOf(entity));
    Object id = type.rawId(entity, session);
    return id == null ? new Unsaved(Hibernate.unproxy(entity)) : rowOf(type, id);
  }

  public Object rowOf(MappedClass type, Object id) {
    return type.keyOf(id, session);
  }

  /** Whether the attribute would store the same for both values. */
  public boolean same(MappedAttribute attribute, @Nullable Object one, @Nullable Object other) {
    return one == other
        || Objects.equals(form(attribute.type, one, false), form(attribute.type, other, false));
  }

  /** The same, leaving out what a database may round, cut or pad as it stores it. */
  public boolean alike(MappedAttribute attribute, @Nullable Object one, @Nullable Object other) {
    return Objects.equals(form(attribute.type, one, true), form(attribute.type, other, true));
  }

  private @Nullable Object form(Type type, @Nullable Object value, boolean coarse) {
    if (value == null) {
      return null;
    } else if (type instanceof CollectionType plural) {
      return coarse || !unit.isOwned(persister(plural)) ? null : collectionForm(plural, value);
    } else if (type instanceof ComponentType embedded) {
      List<@Nullable Object> parts = new ArrayList<>();
      forEachPart(embedded, value, (inner, part) -> parts.add(form(inner, part, coarse)));
      return parts.stream().allMatch(Objects::isNull) ? null : parts;
    } else if (type.isAssociationType()) {
      return rowOf(value);
    } else if (coarse && value instanceof String text) {
      return text.stripTrailing();
    }
    return coarse && isInexact(value) ? null : new Basic(type, value);
  }

  private static boolean isInexact(Object value) {
    return (value instanceof Temporal && !(value instanceof LocalDate))
        || Stream.of(
                Date.class,
                Calendar.class,
                Duration.class,
                Float.class,
                Double.class,
                Blob.class,
                Clob.class)
            .anyMatch(kind -> kind.isInstance(value));
  }

  private @Nullable Object collectionForm(CollectionType type, Object collection) {
    Type element = type.getElementType(session.getFactory());
    Map<@Nullable Object, @Nullable Object> form = new HashMap<>();
    if (collection instanceof Map<?, ?> map) {
      map.forEach(
          (key, one) -> form.put(form(keyType(type), key, false), form(element, one, false)));
    } else if (persister(type).hasIndex()) {
      elements(collection).forEach(one -> form.put(form.size(), form(element, one, false)));
    } else {
      elements(collection)
          .forEach(
              one -> form.merge(form(element, one, false), 1, (count, more) -> (int) count + 1));
    }
    return form.isEmpty() ? null : form;
  }

  /** Whether a flush may write the attribute, going by the session's snapshot. It loads nothing. */
  public boolean mayDiffer(
      MappedAttribute attribute, @Nullable Object value, @Nullable Object snapshot) {
    return mayDiffer(attribute.type, value, snapshot);
  }

  private boolean mayDiffer(Type type, @Nullable Object value, @Nullable Object snapshot) {
    if (type instanceof CollectionType plural) {
      boolean touched =
          value != snapshot
              || (value instanceof PersistentCollection<?> held ? held.isDirty() : value != null);
      return touched
          && (unit.isOwned(persister(plural))
              || (persister(plural).hasIndex() && isReordered(value, snapshot)));
    } else if (type instanceof ComponentType embedded) {
      Object[] parts = embedded.getPropertyValues(value);
      Object[] before = embedded.getPropertyValues(snapshot);
      Type[] types = embedded.getSubtypes();
      return IntStream.range(0, types.length)
          .anyMatch(i -> mayDiffer(types[i], parts[i], before[i]));
    }
    return value != snapshot
        && !Objects.equals(form(type, value, false), form(type, snapshot, false));
  }

  /** Of an inverse list, a flush stores the order and nothing else. */
  private boolean isReordered(@Nullable Object list, @Nullable Object snapshot) {
    if (!(list instanceof List) || !Hibernate.isInitialized(list)) {
      return false;
    }
    List<Object> after = rowsOf(list);
    if (!(snapshot instanceof PersistentCollection<?> loaded && loaded.wasInitialized())) {
      return after.size() > 1;
    }
    List<Object> before = rowsOf(loaded.getStoredSnapshot());
    before.retainAll(new HashSet<>(after));
    after.retainAll(new HashSet<>(before));
    return !before.equals(after);
  }

  /**
   * The stored elements, with what a loaded collection of entities has gained and lost since its
   * snapshot.
   */
  public List<Object> edited(Object collection, @Nullable Object stored) {
    Set<Object> loaded =
        new HashSet<>(rowsOf(((PersistentCollection<?>) collection).getStoredSnapshot()));
    Set<Object> held = new HashSet<>(rowsOf(collection));
    Map<Object, Object> after = new LinkedHashMap<>();
    elements(stored).forEach(element -> after.put(rowOf(element), element));
    after.keySet().removeIf(row -> loaded.contains(row) && !held.contains(row));
    elements(collection).stream()
        .filter(element -> element != null && !loaded.contains(rowOf(element)))
        .forEach(element -> after.put(rowOf(element), element));
    return List.copyOf(after.values());
  }

  private List<Object> rowsOf(@Nullable Object list) {
    return elements(list).stream()
        .filter(Objects::nonNull)
        .map(this::rowOf)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * A copy that later changes to the value leave alone. A collection that is not loaded is shared.
   *
   * @param entities gives what takes the place of each entity
   */
  public @Nullable Object copy(
      MappedAttribute attribute, @Nullable Object value, UnaryOperator<Object> entities) {
    return copy(attribute.type, value, entities);
  }

  @SuppressWarnings("unchecked") // Hibernate's empty collections have no type arguments.
  private @Nullable Object copy(Type type, @Nullable Object value, UnaryOperator<Object> entities) {
    if (value == null) {
      return null;
    } else if (type instanceof ComponentType embedded) {
      Object[] parts = embedded.getPropertyValues(value);
      Type[] types = embedded.getSubtypes();
      for (int i = 0; i < types.length; i++) {
        parts[i] = copy(types[i], parts[i], entities);
      }
      return embedded.replacePropertyValues(
          embedded.deepCopy(value, session.getFactory()), parts, session);
    } else if (!(type instanceof CollectionType)) {
      return type.isAssociationType() ? entities.apply(value) : value;
    } else if (value.getClass().isArray() || !Hibernate.isInitialized(value)) {
      return value;
    }
    CollectionType plural = (CollectionType) type;
    Type element = plural.getElementType(session.getFactory());
    Object copy = plural.instantiate(-1);
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (key, one) ->
              ((Map<@Nullable Object, @Nullable Object>) copy)
                  .put(copy(keyType(plural), key, entities), copy(element, one, entities)));
    } else {
      // All are made before the first is hashed, so that proxies which that loads come together.
      List<@Nullable Object> copies = new ArrayList<>();
      elements(value).forEach(one -> copies.add(copy(element, one, entities)));
      ((Collection<@Nullable Object>) copy).addAll(copies);
    }
    return copy;
  }

  /**
   * The entities to which a value refers, by {@link #rowOf}, but for those of inverse collections.
   */
  public Map<Object, Object> references(MappedAttribute attribute, @Nullable Object value) {
    Map<Object, Object> found = new LinkedHashMap<>();
    addReferences(attribute.type, value, found);
    return found;
  }

  private void addReferences(Type type, @Nullable Object value, Map<Object, Object> into) {
    if (value == null) {
      return;
    } else if (type instanceof ComponentType embedded) {
      forEachPart(embedded, value, (inner, part) -> addReferences(inner, part, into));
    } else if (type instanceof CollectionType plural) {
      if (unit.isOwned(persister(plural))) {
        Type element = plural.getElementType(session.getFactory());
        elements(value).forEach(one -> addReferences(element, one, into));
        if (value instanceof Map<?, ?> map) {
          map.keySet().forEach(key -> addReferences(keyType(plural), key, into));
        }
      }
    } else if (type.isAssociationType()) {
      into.put(rowOf(value), value);
    }
  }

  /** The elements of a collection, array or map. */
  public static List<Object> elements(@Nullable Object collection) {
    if (collection instanceof Map<?, ?> map) {
      return new ArrayList<>(map.values());
    } else if (collection instanceof Collection<?> all) {
      return new ArrayList<>(all);
    }
    return collection == null
        ? List.of()
        : IntStream.range(0, Array.getLength(collection))
            .mapToObj(i -> Array.get(collection, i))
            .toList();
  }

  private static void forEachPart(
      ComponentType type, Object value, BiConsumer<Type, @Nullable Object> action) {
    Object[] parts = type.getPropertyValues(value);
    Type[] types = type.getSubtypes();
    for (int i = 0; i < types.length; i++) {
      action.accept(types[i], parts[i]);
    }
  }

  private CollectionPersister persister(CollectionType type) {
    return session.getFactory().getMappingMetamodel().getCollectionDescriptor(type.getRole());
  }

  @SuppressWarnings("removal") // Nothing else gives the type by which a key is copied and compared.
  private Type keyType(CollectionType map) {
    return persister(map).getIndexType();
  }
}
