package dev.permittable.acl;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Names an entity the way its entries do. Immutable.
 *
 * @param type the stored type of the entity's hierarchy
 * @param id the id as text, or null while a new entity has none
 */
public record EntityRef(String type, @Nullable String id) implements Serializable {
  @Override
  public String toString() {
    return id == null ? "a new " + type : type + ' ' + id;
  }
}
