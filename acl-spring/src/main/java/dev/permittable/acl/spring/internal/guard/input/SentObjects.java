package dev.permittable.acl.spring.internal.guard.input;

import jakarta.persistence.metamodel.ManagedType;
import java.lang.reflect.Field;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** Lays the objects that a mapper has read beside the keys of the body. */
final class SentObjects {
  private record FieldReader(
      String name,
      Class<?> type,
      @Nullable Field field,
      Function<Object, @Nullable Object> reader) {}

  private final BodyMapper mapper;
  private final StoredEntities entities;
  private final Map<Class<?>, List<JsonName>> names = new HashMap<>();

  SentObjects(BodyMapper mapper, StoredEntities entities) {
    this.mapper = mapper;
    this.entities = entities;
  }

  /** Of an entity or an embeddable, only the attributes count. */
  SentObject of(Object object, @Nullable Object json) {
    Class<?> type = object.getClass();
    Map<?, ?> body = json instanceof Map<?, ?> map ? map : Map.of();
    Set<Object> strange = new HashSet<>(body.keySet());
    Object blank = ObjectFields.blank(type).orElse(null);
    Object second = ObjectFields.blank(type).orElse(null);
    List<SentValue> values = new ArrayList<>();
    for (FieldReader slot : slotsOf(type)) {
      Object value = slot.reader().apply(object);
      if (!Hibernate.isInitialized(value) && !entities.isEntity(value)) {
        continue;
      }
      Object initial = blank == null ? ObjectFields.zero(slot.type()) : slot.reader().apply(blank);
      boolean unstable =
          initial instanceof Temporal
              || initial instanceof Date
              || initial instanceof Calendar
              || (second != null && !isAlike(initial, slot.reader().apply(second), 0));
      List<JsonName> read = namesOf(type).stream().filter(name -> name.isOf(slot.name())).toList();
      Map<String, @Nullable Object> found = new LinkedHashMap<>();
      read.forEach(name -> collect(name, UnaryOperator.identity(), body, found, strange));
      boolean unwrapped = read.stream().anyMatch(name -> name.unwrap() != null);
      if (unwrapped && initial == null && value != null) {
        // Jackson makes one whether or not the body has any of its keys.
        initial = ObjectFields.blank(value.getClass()).orElse(null);
      }
      values.add(
          new SentValue(
              slot.name(),
              slot.field(),
              value,
              read.stream().flatMap(name -> name.keys().stream()).toList(),
              unwrapped ? found : found.size() == 1 ? found.values().iterator().next() : null,
              unwrapped,
              !found.isEmpty(),
              !isAlike(initial, value, 0),
              unstable));
    }
    return new SentObject(
        values,
        !(json instanceof Map<?, ?>) || !strange.isEmpty() || !followFrom(body, values, type));
  }

  /**
   * Whether the values that no key names come about again when these keys are read. If not, the
   * object was read from other keys, as when a body has one twice.
   */
  private boolean followFrom(Map<?, ?> body, List<SentValue> values, Class<?> type) {
    Map<String, @Nullable Object> derived = new HashMap<>();
    values.stream()
        .filter(value -> value.altered() && !value.named() && !value.unstable())
        .forEach(value -> derived.put(value.name(), value.value()));
    return derived.isEmpty()
        || mapper
            .convert(body, type)
            .filter(
                again ->
                    slotsOf(type).stream()
                        .filter(slot -> derived.containsKey(slot.name()))
                        .allMatch(
                            slot ->
                                isAlike(derived.get(slot.name()), slot.reader().apply(again), 0)))
            .isPresent();
  }

  /** The keys under which the mapper reads a field of the class. */
  List<String> keysOf(Class<?> type, String field) {
    return namesOf(type).stream()
        .filter(name -> name.isOf(field))
        .flatMap(name -> name.keys().stream())
        .toList();
  }

  /** The body's part for each element; unknown where a set has changed the order. */
  static List<@Nullable Object> elementsOf(@Nullable Object json, @Nullable Object container) {
    boolean ordered =
        container instanceof List<?>
            || container instanceof Object[]
            || container instanceof LinkedHashSet<?>
            || container instanceof LinkedHashMap<?, ?>;
    List<@Nullable Object> parts = ObjectFields.elementsOf(json);
    int size = ObjectFields.elementsOf(container).size();
    return parts.size() == size && (ordered || size == 1) ? parts : Collections.nCopies(size, null);
  }

  /** Keys are matched in any letter case, as some mappers do; that can only refuse more. */
  private void collect(
      JsonName name,
      UnaryOperator<String> outer,
      Map<?, ?> body,
      Map<String, @Nullable Object> found,
      Set<Object> strange) {
    UnaryOperator<String> unwrap = name.unwrap();
    if (unwrap != null) {
      for (JsonName inner : namesOf(name.type())) {
        collect(inner, key -> outer.apply(unwrap.apply(key)), body, found, strange);
      }
      return;
    }
    for (String key : name.keys()) {
      body.forEach(
          (sent, json) -> {
            if (outer.apply(key).equalsIgnoreCase(String.valueOf(sent))) {
              found.put(key, json);
              strange.remove(sent);
            }
          });
    }
  }

  private List<JsonName> namesOf(Class<?> type) {
    return names.computeIfAbsent(type, mapper::namesOf);
  }

  private List<FieldReader> slotsOf(Class<?> type) {
    ManagedType<?> mapped = entities.managedType(type);
    if (mapped != null) {
      return MappedAttributes.all(mapped)
          .map(
              each ->
                  new FieldReader(
                      each.getName(),
                      each.getJavaType(),
                      null,
                      owner -> MappedAttributes.read(owner, each)))
          .toList();
    }
    return ObjectFields.of(type).stream()
        .map(
            each ->
                new FieldReader(
                    each.getName(), each.getType(), each, owner -> ObjectFields.read(owner, each)))
        .toList();
  }

  /** Equality that also holds for two new objects of a class without {@code equals}. */
  private static boolean isAlike(@Nullable Object left, @Nullable Object right, int depth) {
    if (Objects.deepEquals(left, right)) {
      return true;
    }
    return left != null
        && right != null
        && depth < 4
        && left.getClass() == right.getClass()
        && ObjectFields.isBean(left.getClass())
        && ObjectFields.of(left.getClass()).stream()
            .allMatch(
                field ->
                    isAlike(
                        ObjectFields.read(left, field),
                        ObjectFields.read(right, field),
                        depth + 1));
  }
}
