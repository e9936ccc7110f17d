package dev.permittable.acl.spring.internal.guard.input;

import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;

/** Tells whether a sent value is the stored one, in whichever shape a DTO or a map gives it. */
final class StoredComparison {
  private final BodyMapper mapper;
  private final StoredEntities entities;
  private final SentObjects objects;
  private final boolean restored;
  private final Map<ManagedType<?>, Map<String, List<Attribute<?, ?>>>> byName = new HashMap<>();

  /**
   * @param restored whether the stored value will replace one that passes, which may then be
   *     partial or rounded
   */
  StoredComparison(
      BodyMapper mapper, StoredEntities entities, SentObjects objects, boolean restored) {
    this.restored = restored;
    this.mapper = mapper;
    this.entities = entities;
    this.objects = objects;
  }

  boolean isRestored() {
    return restored;
  }

  /** An entity is compared by its id alone. */
  boolean isSame(@Nullable Object sent, @Nullable Object json, @Nullable Object stored) {
    Object given = plain(sent);
    if (given == null || stored == null) {
      return isEmpty(given) && isEmpty(stored);
    }
    if (entities.isEntity(stored)) {
      return isSame(idIn(given, stored.getClass()), null, entities.idOf(stored));
    }
    if (stored instanceof Map<?, ?> map) {
      return given instanceof Map<?, ?> other && isSameMap(other, map);
    }
    if (stored instanceof Collection<?> many) {
      return (given instanceof Collection<?> || given instanceof Object[])
          && isSameCollection(given, json, many);
    }
    EmbeddableType<?> embeddable = entities.embeddableType(stored.getClass());
    if (embeddable != null
        && (given instanceof Map<?, ?> || ObjectFields.isBean(given.getClass()))) {
      return isSameEmbeddable(given, json, stored, embeddable);
    }
    return isSameBasic(given, stored);
  }

  /**
   * Whether the body repeats what the mapper writes for the value, in a format that may round it.
   */
  boolean isWrittenAs(
      SentValue sent, Class<?> entity, Attribute<?, ?> attribute, @Nullable Object stored) {
    Object json = sent.json();
    if (!restored
        || json == null
        || stored == null
        || attribute.getPersistentAttributeType() != Attribute.PersistentAttributeType.BASIC) {
      return false;
    }
    Object sample = ObjectFields.blank(entity).orElseThrow();
    MappedAttributes.write(sample, attribute, stored);
    return mapper.convert(sample, Object.class).orElse(null) instanceof Map<?, ?> written
        && sent.keys().stream().map(written::get).anyMatch(json::equals);
  }

  /** Hibernate reads an empty collection for null, and null for an embeddable with no value. */
  private boolean isEmpty(@Nullable Object value) {
    if (value == null || value instanceof Collection<?> || value instanceof Map<?, ?>) {
      return ObjectUtils.isEmpty(value);
    }
    EmbeddableType<?> embeddable = entities.embeddableType(value.getClass());
    return embeddable != null
        && MappedAttributes.all(embeddable)
            .allMatch(each -> isEmpty(MappedAttributes.read(value, each)));
  }

  /** The row that a value names, be it an id, an entity, a DTO or a map. */
  Optional<Object> rowNamedBy(Object given, Class<?> entity) {
    EntityType<?> type = entities.entityType(entity);
    Object id = type == null ? null : idIn(given, entity);
    if (id == null || type == null || type.getIdType() == null) {
      return Optional.empty();
    }
    Class<?> idType = type.getIdType().getJavaType();
    return (ClassUtils.isAssignableValue(idType, id) ? Optional.of(id) : mapper.convert(id, idType))
        .flatMap(key -> entities.withId(entity, key, DefaultConversionService.getSharedInstance()));
  }

  /** The value, with a tree as maps and lists. */
  @Nullable Object plain(@Nullable Object sent) {
    Object given = ObjectUtils.unwrapOptional(sent);
    return given != null && mapper.isTree(given)
        ? mapper.convert(given, Object.class).orElse(null)
        : given;
  }

  private @Nullable Object idIn(Object given, Class<?> entity) {
    if (entities.isEntity(given)) {
      return entities.idOf(given);
    }
    EntityType<?> type = Objects.requireNonNull(entities.entityType(entity));
    if (!(given instanceof Map<?, ?>) && !ObjectFields.isBean(given.getClass())) {
      return given;
    }
    return partsOf(given, null, type).stream()
        .filter(part -> MappedAttributes.isId(type, part.attribute()))
        .map(SentPart::value)
        .filter(Objects::nonNull)
        .reduce((first, second) -> first.equals(second) ? first : given)
        .orElse(given);
  }

  private boolean isSameEmbeddable(
      Object given, @Nullable Object json, Object stored, EmbeddableType<?> type) {
    List<SentPart> parts = partsOf(given, json, type);
    if (!restored && given instanceof Map<?, ?>) {
      // A mapper that makes a new embeddable of the map leaves its other attributes empty.
      MappedAttributes.all(type)
          .filter(each -> !objects.keysOf(type.getJavaType(), each.getName()).isEmpty())
          .filter(each -> parts.stream().noneMatch(part -> part.attribute().equals(each)))
          .forEach(each -> parts.add(new SentPart(each, null, null)));
    }
    return parts.stream()
        .allMatch(
            part ->
                isSame(part.value(), part.json(), MappedAttributes.read(stored, part.attribute())));
  }

  /** A value that was sent for one attribute. */
  record SentPart(Attribute<?, ?> attribute, @Nullable Object value, @Nullable Object json) {}

  /** What a map or an object sets of the type's attributes. */
  List<SentPart> partsOf(Object given, @Nullable Object json, ManagedType<?> type) {
    List<SentPart> parts = new ArrayList<>();
    if (given instanceof Map<?, ?> map) {
      map.forEach(
          (key, value) ->
              attributesFor(String.valueOf(key), type)
                  .forEach(each -> parts.add(new SentPart(each, value, value))));
      return parts;
    }
    for (SentValue sent : objects.of(given, json).values()) {
      if (!restored || sent.named() || sent.altered()) {
        attributesFor(sent.name(), type)
            .forEach(each -> parts.add(new SentPart(each, sent.value(), sent.json())));
      }
    }
    return parts;
  }

  /** Whether a value of the attribute leaves the entity under a parent that it may have. */
  boolean admitsParent(
      WriteRights rights, WriteRight right, Attribute<?, ?> attribute, @Nullable Object sent) {
    Attribute<?, ?> link = MappedAttributes.parentSetBy(right.type(), attribute).orElse(null);
    Object given = plain(sent);
    return link == null
        || given == null
        || right.route() == null
        || rowNamedBy(given, link.getJavaType())
            .map(parent -> rights.admitsParent(right, link, parent))
            // A new entity takes a guard of its own; anything else could name any row to a handler.
            .orElse(entities.isEntity(given));
  }

  /** The attributes that a name stands for: in Java, to the mapper, or as their ids. */
  List<Attribute<?, ?>> attributesFor(String name, ManagedType<?> type) {
    return byName
        .computeIfAbsent(type, any -> new HashMap<>())
        .computeIfAbsent(name, any -> findAttributes(name, type));
  }

  private List<Attribute<?, ?>> findAttributes(String name, ManagedType<?> type) {
    Set<Attribute<?, ?>> found = new LinkedHashSet<>(MappedAttributes.named(type, name));
    MappedAttributes.all(type)
        .filter(
            each ->
                objects.keysOf(type.getJavaType(), each.getName()).stream()
                    .anyMatch(name::equalsIgnoreCase))
        .forEach(found::add);
    return found.isEmpty() ? MappedAttributes.namedById(type, name) : List.copyOf(found);
  }

  private boolean isSameMap(Map<?, ?> given, Map<?, ?> stored) {
    Map<String, @Nullable Object> byText = new HashMap<>();
    given.forEach((key, value) -> byText.put(String.valueOf(key), value));
    return given.size() == stored.size()
        && stored.entrySet().stream()
            .allMatch(
                entry ->
                    byText.containsKey(String.valueOf(entry.getKey()))
                        && isSame(
                            byText.get(String.valueOf(entry.getKey())), null, entry.getValue()));
  }

  private boolean isSameCollection(Object given, @Nullable Object json, Collection<?> stored) {
    List<@Nullable Object> sent = ObjectFields.elementsOf(given);
    List<@Nullable Object> parts = SentObjects.elementsOf(json, given);
    List<@Nullable Object> left = ObjectFields.elementsOf(stored);
    if (sent.size() != left.size()) {
      return false;
    }
    for (int i = 0; i < sent.size(); i++) {
      int at = 0;
      int end = stored instanceof List<?> ? 1 : left.size();
      while (at < end && !isSame(sent.get(i), parts.get(i), left.get(at))) {
        at++;
      }
      if (at == end) {
        return false;
      }
      left.remove(at);
    }
    return true;
  }

  private boolean isSameBasic(Object given, Object stored) {
    if (given.getClass() == stored.getClass()
        || (given instanceof Number && stored instanceof Number)) {
      return isEqual(given, stored);
    }
    return isEqual(given, stored)
        || (BeanUtils.isSimpleValueType(stored.getClass()) && given.equals(stored.toString()))
        || mapper
            .convert(given, stored.getClass())
            .filter(read -> isEqual(read, stored))
            .isPresent();
  }

  @SuppressWarnings("JavaUtilDate") // Entities have them, and java.sql.Date has no instant.
  private boolean isEqual(Object given, Object stored) {
    if (Objects.deepEquals(given, stored)) {
      return true;
    }
    if (given instanceof Number left && stored instanceof Number right) {
      return Double.isFinite(left.doubleValue())
          && Double.isFinite(right.doubleValue())
          && new BigDecimal(left.toString()).compareTo(new BigDecimal(right.toString())) == 0;
    }
    if (given instanceof Date left && stored instanceof Date right) {
      return left.getTime() == right.getTime();
    }
    if (given instanceof Temporal left && stored instanceof Temporal right) {
      return left.isSupported(ChronoField.INSTANT_SECONDS)
          && right.isSupported(ChronoField.INSTANT_SECONDS)
          && Instant.from(left).equals(Instant.from(right));
    }
    // A class behind a converter or a JSON column often has no equals.
    return ObjectFields.isBean(stored.getClass())
        && mapper
            .convert(stored, Object.class)
            .filter(tree -> tree.equals(mapper.convert(given, Object.class).orElse(null)))
            .isPresent();
  }
}
