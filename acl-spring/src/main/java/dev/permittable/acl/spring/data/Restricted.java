package dev.permittable.acl.spring.data;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs the methods of a Spring Data JPA repository as if the entities on which the current actor
 * may not follow the route were absent. On a method, it replaces the one on the interface.
 *
 * <p>{@code save} stores a new or managed entity unchecked, and refuses to merge a copy over a
 * hidden row. The {@code delete} methods never remove a hidden row. Neither asks for a right to
 * write, so guard them too.
 *
 * <p>A method that cannot be filtered, such as a native query, stops start-up unless it is {@link
 * Unrestricted}. The associations of a loaded entity are not filtered.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Restricted {
  /** The route, such as {@code articles#show}. */
  String value();
}
