package dev.permittable.acl.spring.internal;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Catalog;
import java.util.Map;

/** Resolves the name that an expression or a template gives to a class of entities. */
public final class EntityTypes {
  private EntityTypes() {}

  /** The class with this stored type or fully qualified name. */
  public static Class<?> named(Catalog catalog, String name) {
    Map<String, Class<?>> types = catalog.entityTypes();
    return types.entrySet().stream()
        .filter(type -> type.getKey().equals(name) || type.getValue().getName().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "No @Permittable entity has the type "
                        + Names.quote(name)
                        + Suggestions.forName(name, types.keySet())))
        .getValue();
  }
}
