package dev.permittable.acl.spring.internal.guard.input;

import java.lang.reflect.Field;
import java.lang.reflect.TypeVariable;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ObjectUtils;

/**
 * Walks what was read from a body to the entities in it, and to the DTOs and maps that describe
 * one.
 */
public final class BodyCheck {
  private final RecordedBody body;
  private final BodyMapper mapper;
  private final StoredEntities entities;
  private final WriteRights rights;
  private final SentObjects objects;
  private final DescriptionCheck descriptions;
  private final SentEntityCheck sentEntities;
  private final SentEntityCheck rehearsed;
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  public BodyCheck(
      RecordedBody body,
      WriteRights rights,
      StoredEntities entities,
      KeptValues kept,
      RefusedWrites refused) {
    this.body = body;
    this.mapper = body.mapper();
    this.entities = entities;
    this.rights = rights;
    this.objects = new SentObjects(mapper, entities);
    StoredComparison exact = new StoredComparison(mapper, entities, objects, false);
    StoredComparison restoring = new StoredComparison(mapper, entities, objects, true);
    this.descriptions = new DescriptionCheck(rights, entities, objects, exact, kept, refused);
    this.sentEntities = new SentEntityCheck(rights, entities, objects, restoring, kept, refused);
    this.rehearsed = new SentEntityCheck(rights, entities, objects, exact, kept, refused);
  }

  public void run(Object content) {
    walk(content, body.tree(), rights.all(), false);
  }

  /**
   * @param described the rights whose attributes the value's properties stand for
   * @param linked whether the value stands for an association, so that an entity is only named
   */
  private void walk(
      @Nullable Object sent, @Nullable Object json, List<WriteRight> described, boolean linked) {
    Object value = ObjectUtils.unwrapOptional(sent);
    if (value == null || BeanUtils.isSimpleValueType(value.getClass()) || !seen.add(value)) {
      return;
    }
    if (mapper.isTree(value)) {
      walk(mapper.convert(value, Object.class).orElse(null), json, described, linked);
    } else if (entities.isEntity(value)) {
      if (linked
          || (described.isEmpty()
              && rights.about(value.getClass()).isEmpty()
              && entities.rowOf(value).isPresent())) {
        sentEntities.checkLinked(value, json, true);
      } else {
        sentEntities.check(value, json);
      }
    } else if (value instanceof Map<?, ?> map) {
      walkMap(map, json, described, linked);
    } else if (value instanceof Collection<?> || value instanceof Object[]) {
      List<@Nullable Object> elements = ObjectFields.elementsOf(value);
      List<@Nullable Object> parts = SentObjects.elementsOf(json, value);
      for (int i = 0; i < elements.size(); i++) {
        walk(elements.get(i), parts.get(i), described, linked);
      }
    } else if (ObjectFields.isBean(value.getClass())) {
      walkBean(value, json, described, linked);
    }
  }

  private void walkBean(
      Object bean, @Nullable Object json, List<WriteRight> described, boolean linked) {
    SentObject sent = objects.of(bean, json);
    described.forEach(right -> descriptions.checkBean(bean, sent, right));
    for (SentValue value : sent.values()) {
      boolean attribute = isAttribute(value.name(), described);
      boolean sameLevel = !attribute && isAboutTheSame(value);
      walk(
          value.value(),
          value.json(),
          sameLevel ? described : heldIn(value.name(), described),
          linked || attribute);
    }
  }

  private void walkMap(
      Map<?, ?> map, @Nullable Object json, List<WriteRight> described, boolean linked) {
    for (WriteRight right : described) {
      descriptions.checkMap(map, right);
      if (!rights.isOnParent(right)) {
        rehearse(map, right.type().getJavaType());
      }
    }
    map.forEach(
        (key, value) -> {
          String name = String.valueOf(key);
          Object part = json instanceof Map<?, ?> parts ? parts.get(name) : null;
          boolean attribute = isAttribute(name, described);
          boolean typed =
              value != null
                  && !(value instanceof Map<?, ?>)
                  && ObjectFields.isBean(value.getClass())
                  && !mapper.isTree(value);
          walk(
              value,
              part,
              typed && !attribute ? described : heldIn(name, described),
              linked || attribute);
        });
  }

  /** A handler may hand the map to its mapper, so this looks at what that would make of it. */
  private void rehearse(Map<?, ?> map, Class<?> type) {
    Object entity = mapper.convert(map, type).orElse(null);
    if (entity != null) {
      rehearsed.check(entity, map);
    } else if (map.size() > 1) {
      map.forEach((key, value) -> rehearse(Collections.singletonMap(key, value), type));
    }
  }

  /** An unwrapped value, what a {@code @JsonAnySetter} fills, or the {@code T} of an envelope. */
  private static boolean isAboutTheSame(SentValue value) {
    Field field = value.field();
    return value.unwrapped()
        || (!value.named() && value.value() instanceof Map<?, ?>)
        || (field != null && field.getGenericType() instanceof TypeVariable<?>);
  }

  private static boolean isAttribute(String name, List<WriteRight> described) {
    return described.stream().anyMatch(right -> !right.attributesFor(name).isEmpty());
  }

  private static List<WriteRight> heldIn(String name, List<WriteRight> described) {
    return described.stream().filter(right -> right.isHeldIn(name)).toList();
  }
}
