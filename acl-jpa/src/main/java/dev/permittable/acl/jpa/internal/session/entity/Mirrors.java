package dev.permittable.acl.jpa.internal.session.entity;

import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.Mirror;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a read-only attribute would hold if its entity were flushed and loaded again. */
public final class Mirrors {
  private final Model model;
  private final SessionAccess access;
  private final EntityLoader loader;
  private final StoredAttributes stored;
  private boolean collectionWritten;

  public Mirrors(Model model, SessionAccess access, EntityLoader loader, StoredAttributes stored) {
    this.model = model;
    this.access = access;
    this.loader = loader;
    this.stored = stored;
  }

  /** From now on, the session may hold entities whose keys a collection has changed. */
  public void collectionWritten() {
    collectionWritten = true;
  }

  /**
   * The attribute's one value or none; null if what it holds in memory is right.
   *
   * @param steps the way to the attribute, through any embeddables
   */
  @Nullable List<Object> corrected(Object entity, List<AttributePath.Step> steps) {
    List<String> names = steps.stream().map(AttributePath.Step::name).toList();
    boolean hasRow = access.manages(entity) && !access.awaitsInsert(entity);
    Mirror mirror = model.mapping().mirror(entity.getClass(), names, hasRow).orElse(null);
    if (mirror == null) {
      return null;
    } else if (mirror.columns().isEmpty()) {
      return hasRow && (collectionWritten || !mirror.byCollection())
          ? stored.of(entity, steps)
          : null;
    } else if (mirror.columns().stream().allMatch(column -> agrees(entity, column))) {
      return null;
    } else if (mirror.columns().stream().anyMatch(Mirror.Column::isFinal)) {
      return stored.of(entity, steps);
    }
    Map<List<String>, Object> key = new HashMap<>();
    for (Mirror.Column column : mirror.columns()) {
      Object value = column.written(entity);
      if (value == null) {
        return List.of();
      }
      List<String> own = column.own().steps().stream().map(AttributePath.Step::name).toList();
      key.put(own.subList(names.size(), own.size()), value);
    }
    Class<?> target = steps.get(steps.size() - 1).target();
    if (target == null) {
      return List.copyOf(key.values());
    }
    Object id = key.get(Collections.singletonList(model.mapping().of(target).idAttribute()));
    return id != null && key.size() == 1
        ? Stream.ofNullable(loader.find(target, id)).toList()
        : stored.withKey(target, key);
  }

  /** An id that is still null is going to be derived or generated, and says nothing. */
  private static boolean agrees(Object entity, Mirror.Column column) {
    Object written = column.written(entity);
    return (written == null && column.inId())
        || Objects.deepEquals(written, column.own().peek(entity));
  }
}
