package dev.permittable.acl.spring.guard;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Requires that the actor may follow a route: on an {@link #entity}, on a {@link #type}, or with
 * neither as an application-wide action. With an entity or a type, a form or a body that the
 * handler takes may change only the fields that the actor may write on the route.
 */
@Documented
@Inherited
@Repeatable(RequireRoute.All.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface RequireRoute {
  /** The route; by default {@code articles#edit} for {@code ArticlesController.edit}. */
  String value() default "";

  /** The class of the entity to load. A request for one that does not exist is answered 404. */
  Class<?> entity() default void.class;

  /** The path variable, or outside a handler the parameter, that identifies the entity. */
  String id() default "id";

  /** The unique attribute that this path variable holds, such as a slug; by default the id. */
  String by() default "";

  /** The class to ask about when there is no instance, as when creating one. */
  Class<?> type() default void.class;

  /**
   * The path variable that holds the id of the parent. With {@link #entity}, an entity under
   * another parent is answered 404. With {@link #type}, the route is decided on a blank instance
   * under that parent, which is never stored.
   */
  String parent() default "";

  /**
   * The path variables that hold the ids of the parent's parent, of its parent, and so on upwards.
   * A request that names another is answered 404.
   */
  String[] ancestors() default {};

  /** The answer when just this requirement fails, in place of the handler's; one at most. */
  OnRefusal[] onRefusal() default {};

  /** Holds repeated requirements. */
  @Documented
  @Inherited
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.TYPE, ElementType.METHOD})
  @interface All {
    /** The requirements, each of which must hold. */
    RequireRoute[] value();
  }
}
