package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.jpa.Acl;
import java.util.Optional;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.PropertyAccessorFactory;

/** The parent that a path variable identifies, and the association that leads to it. */
record PathParent(Class<?> child, String attribute, PathEntity parent, Acl acl) {
  String variable() {
    return parent.variable();
  }

  boolean holds(Object entity, GuardedCall call) {
    Optional<EntityRef> named = parent.load(call).map(this::refOf);
    return named.isPresent() && named.equals(acl.parentOf(entity).map(this::refOf));
  }

  /**
   * A new entity under the parent. Its setter is bypassed, as it may add the child to a cascade.
   */
  Optional<Object> blankChild(GuardedCall call) {
    return parent
        .load(call)
        .map(
            found -> {
              Object blank = BeanUtils.instantiateClass(child);
              PropertyAccessorFactory.forDirectFieldAccess(blank)
                  .setPropertyValue(attribute, found);
              return blank;
            });
  }

  private EntityRef refOf(Object entity) {
    return acl.on(entity).entity();
  }
}
