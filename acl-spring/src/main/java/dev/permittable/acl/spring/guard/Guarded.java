package dev.permittable.acl.spring.guard;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a controller, with its subclasses, as guarded: a handler with no requirement and no {@link
 * PublicAccess} is refused. In a controller, any other annotation of this package, on the class or
 * on one of its methods, has the same effect.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Guarded {
  /**
   * The first half of derived routes; by default {@code articles} for {@code ArticlesController}.
   */
  String resource() default "";
}
