package dev.permittable.acl.jpa.internal.entity;

import dev.permittable.acl.jpa.internal.model.AttributePath;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the attributes and associations of loaded entities, for rules and groups. */
public record AttributeReader(Model model, SessionAccess access, EntityLoader loader) {
  /** The values at the end of a path, with collections flattened and nulls left out. */
  public List<Object> values(Object entity, AttributePath path) {
    return path.read(entity, this::loaded);
  }

  /** The same by the path's names; none if the entity's class has no such attribute. */
  public List<Object> values(Object entity, List<String> names) {
    return model
        .findPath(entity.getClass(), names)
        .map(path -> values(entity, path))
        .orElse(List.of());
  }

  /** The entity behind a proxy, or null if its row is gone or hidden. */
  public @Nullable Object loaded(Object entity) {
    return loader.unproxied(entity);
  }
}
