package dev.permittable.acl.spring.internal.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.LazyInitializationException;
import org.jspecify.annotations.Nullable;

/**
 * What one response may show. Entities that stand side by side are judged together, and so are
 * those that one property of theirs holds.
 */
final class Response {
  /** Reads a property as Jackson does. */
  interface Getter {
    @Nullable Object read(Object bean) throws Exception;
  }

  /** Values that were met together, and the properties that have been read ahead for them. */
  private record Peers(List<Object> values, Set<Getter> followed) {}

  private final Readers readers;
  private final IdentityHashMap<Object, Sight> sights = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Peers> peers = new IdentityHashMap<>();
  private final BooleanSupplier applies;
  private @Nullable Boolean active;

  /** The question whether the output is a response is put once, and only if it matters. */
  Response(Readers readers, BooleanSupplier applies) {
    this.readers = readers;
    this.applies = applies;
  }

  private boolean isActive() {
    if (active == null) {
      active = applies.getAsBoolean();
    }
    return active;
  }

  /** Whether a property of the bean is written at all. */
  boolean shows(Object bean, String property) {
    Sight sight = sightOf(bean);
    // Beside a resource's content, Spring Data REST embeds the excerpts of its associations.
    return Wrappers.mirrorsEntity(bean)
        ? sight.shows(property)
        : !property.startsWith("embedded") || sight.fields() == null;
  }

  private Sight sightOf(@Nullable Object value) {
    Object entity = Wrappers.entityIn(value);
    if (entity == null || !isActive()) {
      return Sight.ALL;
    }
    judge(List.of(entity));

    return Objects.requireNonNull(sights.get(entity));
  }

  /** Reads a property, and the first time the same property of the bean's peers. */
  @Nullable Object read(Object bean, String property, Getter getter) throws Exception {
    Peers group = peers.get(Objects.requireNonNullElse(Wrappers.entityIn(bean), bean));
    Object value = getter.read(bean);
    if (group != null
        && group.followed.add(getter)
        && !(value instanceof BaseStream || value instanceof Iterator)) {
      List<Object> held = new ArrayList<>();
      for (Object peer : group.values) {
        Object other =
            peer.getClass() == bean.getClass()
                ? peer
                : bean.getClass().isInstance(Wrappers.entityIn(peer))
                    ? Wrappers.entityIn(peer)
                    : null;
        if (other != null && sightOf(other).isVisible() && shows(other, property)) {
          held.addAll(elements(other == bean ? value : getter.read(other)));
        }
      }
      meet(held);
    }
    return value;
  }

  /**
   * The value itself if it hides nothing; otherwise null, or a copy without its hidden elements.
   */
  @Nullable Object shown(@Nullable Object value) {
    List<Object> elements = elements(value);
    meet(elements);
    if (elements.stream().allMatch(this::isVisible)) {
      return value;
    } else if (value instanceof Collection<?> many) {
      Collection<Object> kept = many instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
      many.stream().filter(this::isVisible).forEach(kept::add);
      return kept;
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, Object> kept = new LinkedHashMap<>(map);
      kept.entrySet().removeIf(entry -> !isVisible(entry.getKey()) || !isVisible(entry.getValue()));
      return kept;
    } else if (value instanceof Object[] array) {
      return Arrays.stream(array)
          .filter(this::isVisible)
          .toArray(size -> Arrays.copyOf(array, size));
    }
    return value instanceof Optional ? Optional.empty() : null;
  }

  private boolean isVisible(@Nullable Object value) {
    return sightOf(value).isVisible();
  }

  private void meet(List<Object> values) {
    List<Object> fresh =
        values.stream()
            .filter(
                value -> Wrappers.mayHoldEntities(value.getClass()) || value.getClass().isRecord())
            .filter(
                value ->
                    !peers.containsKey(Objects.requireNonNullElse(Wrappers.entityIn(value), value)))
            .toList();
    List<Object> entities =
        fresh.stream().flatMap(value -> Stream.ofNullable(Wrappers.entityIn(value))).toList();
    if (!entities.isEmpty() && isActive()) {
      judge(entities);
    }
    if (fresh.size() > 1 && isActive()) {
      Peers group = new Peers(fresh, new HashSet<>());
      fresh.forEach(
          value -> peers.put(Objects.requireNonNullElse(Wrappers.entityIn(value), value), group));
    }
  }

  private void judge(List<Object> entities) {
    List<Object> unjudged =
        entities.stream().filter(entity -> !sights.containsKey(entity)).toList();
    if (!unjudged.isEmpty()) {
      readers
          .judge(unjudged)
          .forEach(
              (entity, sight) -> {
                sights.put(entity, sight);
                sights.put(Objects.requireNonNullElse(Wrappers.entityIn(entity), entity), sight);
              });
    }
  }

  private List<Object> elements(@Nullable Object value) {
    List<Object> elements = new ArrayList<>();
    if ((value instanceof Collection || value instanceof Map) && !Hibernate.isInitialized(value)) {
      if (!isActive() || !load(value)) {
        return elements;
      }
    }
    if (value instanceof Map<?, ?> map) {
      elements.addAll(map.keySet());
      elements.addAll(map.values());
    } else if (value instanceof Collection<?> many) {
      elements.addAll(many);
    } else if (value instanceof Object[] array) {
      elements.addAll(Arrays.asList(array));
    } else {
      elements.add(value instanceof Optional<?> maybe ? maybe.orElse(null) : value);
    }
    elements.removeIf(Objects::isNull);
    return elements;
  }

  /** What has no session to load it cannot show anything, and is left to Jackson. */
  private boolean load(Object collection) {
    return readers
        .acl()
        .callUnrestricted(
            () -> {
              try {
                Hibernate.initialize(collection);
                return true;
              } catch (LazyInitializationException detached) {
                return false;
              }
            });
  }
}
