package dev.permittable.acl.spring.guard;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Acl;
import java.util.Optional;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.annotation.MergedAnnotations;

/** The parent that a path variable identifies, and the association that leads to it. */
final class PathParent {
  private final Class<?> child;
  private final String attribute;
  private final PathEntity parent;
  private final Acl acl;

  PathParent(Class<?> child, String variable, GuardContext context) {
    this.child = child;
    this.attribute =
        MergedAnnotations.from(child, MergedAnnotations.SearchStrategy.SUPERCLASS).stream(
                Permittable.class)
            .map(declared -> declared.getString("parent"))
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        child.getSimpleName()
                            + " has no parent; set @Permittable(parent), or drop \"parent\""));
    Class<?> type = context.database().typeOf(child).getAttribute(attribute).getJavaType();
    this.parent = new PathEntity(type, variable, "", context);
    this.acl = context.acl();
  }

  String attribute() {
    return attribute;
  }

  String variable() {
    return parent.variable();
  }

  boolean holds(Object entity, Visit visit) {
    Optional<EntityRef> named = parent.load(visit).map(this::refOf);
    return named.isPresent() && named.equals(acl.parentOf(entity).map(this::refOf));
  }

  /**
   * A new entity under the parent. Its setter is bypassed, as it may add the child to a cascade.
   */
  Optional<Object> blankChild(Visit visit) {
    return parent
        .load(visit)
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
