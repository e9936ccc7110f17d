package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Catalog;
import jakarta.persistence.metamodel.IdentifiableType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Type;
import java.util.Map;
import java.util.Optional;
import org.springframework.core.annotation.MergedAnnotations;

/** What a name or an annotation says about a class of entities. */
public final class EntityTypes {
  private EntityTypes() {}

  /** The attribute that the class, or else its nearest superclass, names as the parent. */
  public static Optional<String> parentAttribute(Class<?> type) {
    return MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.SUPERCLASS).stream(
            Permittable.class)
        .map(declared -> declared.getString("parent"))
        .filter(name -> !name.isEmpty())
        .findFirst();
  }

  /** The class with this stored type or fully qualified name. */
  public static Class<?> named(Catalog catalog, String name) {
    return named(catalog.entityTypes(), name);
  }

  public static Class<?> named(Map<String, Class<?>> types, String name) {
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

  /** The topmost entity class of the hierarchy, whose ids all its classes share. */
  public static Class<?> rootOf(ManagedType<?> type) {
    Class<?> root = type.getJavaType();
    for (ManagedType<?> each = type;
        each instanceof IdentifiableType<?> known;
        each = known.getSupertype()) {
      root = each.getPersistenceType() == Type.PersistenceType.ENTITY ? each.getJavaType() : root;
    }
    return root;
  }
}
