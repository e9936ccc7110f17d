package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedValues;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a flush is about to do to one row, as the application's session knows it.
 *
 * @param row the token of {@link MappedValues#rowOf}
 * @param hasEntries whether the row's entries are in the table, as those of an early insert may be
 * @param values the attributes that may be written; which of them change, only the stored row tells
 */
public record RowChange(
    Kind kind,
    MappedClass type,
    Object entity,
    Object row,
    boolean hasEntries,
    Map<MappedAttribute, Value> values) {

  /** The three statements. */
  public enum Kind {
    INSERT,
    UPDATE,
    DELETE
  }

  /** How a value came to be written. */
  public enum Origin {
    /** The application has set it. */
    SET,
    /** It has changed a loaded collection, which may be outdated, or narrowed by a filter. */
    EDITED,
    /** A callback has set it, where the application had changed nothing. */
    AUTOMATIC,
    /** It is as it was loaded, and an update of all columns writes it again. */
    CARRIED
  }

  /**
   * One attribute.
   *
   * @param given what the application had left there before any callback
   */
  public record Value(@Nullable Object written, Origin origin, @Nullable Object given) {}

  /** This change as later ones to its collections and embeddables leave it. */
  public RowChange frozen(MappedValues mapped) {
    Map<MappedAttribute, Value> copies = new HashMap<>();
    values.forEach(
        (attribute, value) ->
            copies.put(
                attribute,
                new Value(
                    mapped.copy(attribute, value.written, UnaryOperator.identity()),
                    value.origin,
                    value.given)));
    return new RowChange(kind, type, entity, row, hasEntries, copies);
  }

  /** Whether it stores what an earlier look at the same insert found, but for the id. */
  public boolean isLike(@Nullable RowChange earlier, MappedValues mapped) {
    return earlier != null
        && values.entrySet().stream()
            .allMatch(
                now -> {
                  Value then = earlier.values.get(now.getKey());
                  return now.getKey().isInId()
                      || (then != null
                          && mapped.same(now.getKey(), then.written, now.getValue().written));
                });
  }

  /** Whether code can get from another entity to the row once it is inserted. */
  public boolean isReachable() {
    return values.entrySet().stream()
        .anyMatch(one -> one.getKey().isShownElsewhere() && one.getValue().written != null);
  }

  /** The most rows of one class that judging it is likely to load. */
  public int weight() {
    return 1
        + values.entrySet().stream()
            .filter(one -> one.getKey().holdsEntities() && one.getKey().ownsCollection())
            .mapToInt(one -> MappedValues.elements(one.getValue().written).size())
            .sum();
  }

  /** The rows that the application's session has added and nobody has judged yet. */
  public interface Added {
    /**
     * Null for a row that is not among them.
     *
     * @param entity an instance for the row, if one is at hand
     */
    @Nullable RowChange find(Object row, @Nullable Object entity);

    /** Whether it is among them and in its table already, as with an identity id. */
    boolean isEarly(Object row);
  }
}
