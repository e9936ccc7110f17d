package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.internal.reflect.Beans;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Tells a copy of a stored entity from a new one by its generated id, with no session at hand. */
public final class GeneratedIds {
  /** The ids that some persistence unit generates, which only its mapping may declare. */
  private static final ClassValue<AtomicReference<@Nullable String>> MAPPED =
      new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable String> computeValue(Class<?> type) {
          return new AtomicReference<>();
        }
      };

  private GeneratedIds() {}

  static void register(EntityClass type) {
    String attribute = type.mapped().idAttribute();
    if (type.hierarchy().hasGeneratedIds()
        && Beans.fields(type.javaClass()).anyMatch(field -> field.getName().equals(attribute))) {
      MAPPED.get(type.javaClass()).set(attribute);
    }
  }

  public static boolean areUsedBy(Class<?> entity) {
    return MAPPED.get(entity).get() != null || Beans.hasGeneratedId(entity);
  }

  public static boolean isSet(Object entity) {
    String attribute = MAPPED.get(entity.getClass()).get();
    if (attribute == null) {
      return Beans.hasGeneratedId(entity.getClass()) && Beans.id(entity) != null;
    }
    Object id = Beans.read(entity, attribute);
    return id != null && !(id instanceof Number number && number.longValue() == 0);
  }
}
