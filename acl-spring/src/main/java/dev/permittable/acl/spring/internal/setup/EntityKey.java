package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ClassUtils;

/** Finds entities of one class by their id, or by another attribute that is unique. */
public final class EntityKey {
  private final Database database;
  private final Class<?> type;
  private final Class<?> keyType;
  private final @Nullable String attribute;

  private EntityKey(
      Database database, Class<?> type, Class<?> keyType, @Nullable String attribute) {
    this.database = database;
    this.type = type;
    this.keyType = ClassUtils.resolvePrimitiveIfNecessary(keyType);
    this.attribute = attribute;
  }

  public static EntityKey id(Database database, Class<?> type) {
    return new EntityKey(database, type, database.typeOf(type).getIdType().getJavaType(), null);
  }

  public static EntityKey attribute(Database database, Class<?> type, String name) {
    Map<String, Class<?>> known = new TreeMap<>();
    for (SingularAttribute<?, ?> attribute : database.typeOf(type).getSingularAttributes()) {
      if (!attribute.isAssociation()) {
        known.put(attribute.getName(), attribute.getJavaType());
      }
    }
    Class<?> keyType = known.get(name);
    if (keyType == null) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + " has no attribute "
              + Names.quote(name)
              + Suggestions.forName(name, known.keySet()));
    }
    return new EntityKey(database, type, keyType, name);
  }

  /** The entity; empty if there is none, or if the key is not a value of the attribute's type. */
  public Optional<Object> find(Object key, ConversionService conversions) {
    if (!conversions.canConvert(key.getClass(), keyType)) {
      throw new IllegalStateException(
          "Cannot read a %s as the %s that identifies a %s; register a Converter"
              .formatted(key.getClass().getSimpleName(), keyType.getName(), type.getSimpleName()));
    }
    Object value;
    try {
      value = conversions.convert(key, keyType);
    } catch (ConversionException malformed) {
      return Optional.empty();
    }
    // PostgreSQL answers a NUL with an error, and stores none.
    if (value == null || (value instanceof String text && text.indexOf('\0') >= 0)) {
      return Optional.empty();
    }
    return attribute == null
        ? Optional.ofNullable(database.entityManager().find(type, value))
        : findBy(attribute, value);
  }

  /** The entities whose text is this one in any letter case; at most two. */
  public List<Object> findInAnyCase(String text) {
    if (attribute == null || keyType != String.class || text.indexOf('\0') >= 0) {
      return List.of();
    }
    CriteriaBuilder builder = database.entityManager().getCriteriaBuilder();
    CriteriaQuery<Tuple> query = builder.createTupleQuery();
    Root<?> root = query.from(type);
    ParameterExpression<String> wanted = builder.parameter(String.class);
    query
        .select(builder.tuple(root, root.get(attribute)))
        .where(builder.equal(builder.lower(root.get(attribute)), builder.lower(wanted)));
    // The database's collation may also take one letter for another.
    return database
        .entityManager()
        .createQuery(query)
        .setParameter(wanted, text)
        .getResultList()
        .stream()
        .filter(row -> text.equalsIgnoreCase(row.get(1, String.class)))
        .map(row -> row.get(0))
        .limit(2)
        .toList();
  }

  public Class<?> type() {
    return type;
  }

  public String attribute() {
    return Objects.requireNonNullElse(attribute, "id");
  }

  @Override
  public String toString() {
    return type.getSimpleName() + '.' + attribute();
  }

  private Optional<Object> findBy(String name, Object value) {
    CriteriaBuilder builder = database.entityManager().getCriteriaBuilder();
    CriteriaQuery<Tuple> query = builder.createTupleQuery();
    Root<?> root = query.from(type);
    query.select(builder.tuple(root, root.get(name))).where(builder.equal(root.get(name), value));
    // The database's collation may take "Alice" for "alice".
    List<Object> found =
        database.entityManager().createQuery(query).getResultList().stream()
            .filter(row -> value.equals(row.get(1)))
            .map(row -> row.get(0))
            .toList();
    if (found.size() > 1) {
      throw new IllegalStateException(
          "%d rows of %s have the %s %s; identify them by an attribute that is unique"
              .formatted(found.size(), type.getSimpleName(), name, Names.quote(value)));
    }
    return found.stream().findFirst();
  }
}
