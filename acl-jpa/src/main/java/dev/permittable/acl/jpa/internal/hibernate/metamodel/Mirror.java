package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.jspecify.annotations.Nullable;

/**
 * A read-only attribute whose column another mapping writes. Hibernate fills it when it loads the
 * entity, and never brings it up to date.
 *
 * @param columns one for each of the attribute's, or none if memory cannot tell their values
 * @param byCollection whether a one-to-many collection of another entity writes it
 */
public record Mirror(List<Column> columns, boolean byCollection) {
  /**
   * One column, by the paths to basic attributes that hold its value.
   *
   * @param isFinal whether a stored row keeps its value, whatever the writer holds
   */
  public record Column(AttributePath own, AttributePath writer, boolean inId, boolean isFinal) {
    /** The writer's value, as the read-only attribute would hold it. */
    public @Nullable Object written(Object entity) {
      Object value = writer.peek(entity);
      return value == null || own.endClass().isInstance(value)
          ? value
          : own.end().getJavaType().wrap(value, null);
    }

    private boolean isComparable() {
      ValueColumn one = Objects.requireNonNull(own.column());
      ValueColumn other = Objects.requireNonNull(writer.column());
      boolean numbers =
          Stream.of(own, writer).allMatch(path -> Number.class.isAssignableFrom(path.endClass()));
      return !one.isConverted()
          && !other.isConverted()
          && (numbers || own.endClass() == writer.endClass());
    }
  }

  /** An attribute, and whether its entity has a row or is yet to be inserted. */
  record Key(Class<?> entity, List<String> names, boolean stored) {}

  /**
   * The keys, in the tables of their elements, of the collections that write them or else of all.
   */
  static Set<String> collectionKeys(SessionFactoryImplementor factory, boolean written) {
    Set<String> keys = new HashSet<>();
    factory
        .getMappingMetamodel()
        .forEachCollectionDescriptor(
            collection -> {
              if (collection.isOneToMany() && !(written && collection.isInverse())) {
                keys.addAll(ColumnHolder.keyOf(collection.getAttributeMapping()));
              }
            });
    return keys;
  }

  /** Empty if the attribute writes its own columns, or nothing else does. */
  static Optional<Mirror> of(MappedUnit unit, Key key, Set<String> collectionKeys) {
    List<ColumnHolder> all = ColumnHolder.of(unit.of(key.entity()).persister());
    List<ColumnHolder> own = all.stream().filter(one -> one.names().equals(key.names())).toList();
    if (own.stream().anyMatch(one -> one.writes(!key.stored()))) {
      return Optional.empty();
    }
    List<Column> columns = new ArrayList<>();
    boolean shared = false;
    for (ColumnHolder holder : own) {
      List<ColumnHolder> same =
          all.stream().filter(one -> one.column().equals(holder.column())).toList();
      ColumnHolder writer =
          Stream.of(!key.stored(), true)
              .flatMap(insert -> same.stream().filter(one -> one.writes(insert)))
              .findFirst()
              .orElse(holder);
      shared |= !writer.equals(holder);
      List<String> from = holder.value();
      List<String> to = writer.value();
      if (from != null && to != null) {
        columns.add(
            new Column(
                unit.path(key.entity(), from),
                unit.path(key.entity(), to),
                writer.inId(),
                key.stored() && !writer.writes(false)));
      }
    }
    if (own.stream().map(ColumnHolder::column).anyMatch(collectionKeys::contains) && !shared) {
      return Optional.of(new Mirror(List.of(), true));
    }
    boolean known = columns.size() == own.size() && columns.stream().allMatch(Column::isComparable);
    return shared
        ? Optional.of(new Mirror(known ? List.copyOf(columns) : List.of(), false))
        : Optional.empty();
  }
}
