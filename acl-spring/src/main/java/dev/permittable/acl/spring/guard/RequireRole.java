package dev.permittable.acl.spring.guard;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Requires roles. Give either list, or both. */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface RequireRole {
  /** The actor holds at least one of these. */
  String[] any() default {};

  /** The actor holds each of these. */
  String[] all() default {};

  /** The answer when just this requirement fails, in place of the handler's; one at most. */
  OnRefusal[] onRefusal() default {};
}
