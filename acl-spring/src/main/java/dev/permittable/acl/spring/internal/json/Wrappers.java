package dev.permittable.acl.spring.internal.json;

import org.hibernate.Hibernate;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.data.projection.TargetAware;
import org.springframework.hateoas.EntityModel;
import org.springframework.util.ClassUtils;

/** Looks through what Spring puts around an entity, where those libraries are present. */
final class Wrappers {
  private static final boolean DATA = isPresent("org.springframework.data.projection.TargetAware");
  private static final boolean HATEOAS = isPresent("org.springframework.hateoas.EntityModel");

  private Wrappers() {}

  private static boolean isPresent(String name) {
    return ClassUtils.isPresent(name, Wrappers.class.getClassLoader());
  }

  /** The entity with a {@code read} route that the value is or shows; null if there is none. */
  static @Nullable Object entityIn(@Nullable Object value) {
    Object content = HATEOAS && value instanceof EntityModel<?> model ? model.getContent() : value;
    Object target =
        DATA && content instanceof TargetAware projection ? projection.getTarget() : content;
    // A proxy of an open class may stand for an enforced subclass.
    Object entity =
        target instanceof HibernateProxy && Hibernate.isInitialized(target)
            ? Hibernate.unproxy(target)
            : target;
    return Readers.isGuarded(entity) ? entity : null;
  }

  /** Whether the properties of this value are the attributes of its entity. */
  static boolean mirrorsEntity(Object value) {
    return !(HATEOAS && value instanceof EntityModel);
  }

  /** Whether a property of this class could hold an entity, or something with entities in it. */
  static boolean mayHoldEntities(Class<?> type) {
    return !type.isPrimitive() && !BeanUtils.isSimpleProperty(type) && !type.isRecord();
  }
}
