package dev.permittable.acl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has each change to a {@link Permittable} entity judged before it is stored, and under Spring each
 * read restricted, whichever code makes it. An operation with no route is not judged. A subclass
 * inherits each route that it does not name.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Enforced {
  /** The route that shows a row in queries and JSON responses, and lets other rows refer to it. */
  String read() default "";

  /** The route for those of {@link #create}, {@link #update} and {@link #delete} that name none. */
  String write() default "";

  /** The route that an insert needs, on the new entity and on its parent. */
  String create() default "";

  /** The route that a change needs, on the entity as it is stored. */
  String update() default "";

  /** The route that a removal needs, on the entity as it is stored. */
  String delete() default "";
}
