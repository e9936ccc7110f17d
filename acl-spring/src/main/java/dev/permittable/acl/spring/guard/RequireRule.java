package dev.permittable.acl.spring.guard;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Requires that a named rule of a policy holds. */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface RequireRule {
  /** The rule's name. */
  String value();

  /** The class of the entity to load; leave it out for a rule about the actor alone. */
  Class<?> entity() default void.class;

  /** The path variable, or outside a handler the parameter, that identifies the entity. */
  String id() default "id";

  /** The unique attribute that this path variable holds; by default the id. */
  String by() default "";

  /** The answer when just this requirement fails, in place of the handler's; one at most. */
  OnRefusal[] onRefusal() default {};
}
