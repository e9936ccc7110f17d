package dev.permittable.acl.spring.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs the guards in a {@code @WebMvcTest}, which has no database, for the actor stated here. The
 * one on a test method wins over the one on its class. With no value at all, the actor is
 * anonymous.
 *
 * <p>No entity is loaded. A route is allowed if it is listed in {@link #can}, or if the masks and
 * rules allow it on a blank entity. Field permissions and parents need a database, and are not
 * checked. It does not sign anyone in to Spring Security.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface WithActor {
  /** The subject, such as {@code User:1}; {@code test:actor} if only the other values are given. */
  String value() default "";

  /** Its roles. Those under {@code permittable.roles} bring their actions and included roles. */
  String[] roles() default {};

  /** Routes that it may follow on every entity, and application-wide actions. */
  String[] can() default {};

  /** Named rules that hold for it on every entity. */
  String[] satisfies() default {};
}
