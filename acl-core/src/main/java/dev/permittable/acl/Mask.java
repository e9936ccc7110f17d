package dev.permittable.acl;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares routes of a {@link Permittable} entity, with the entries they have until edited. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({})
public @interface Mask {
  /** One or more routes, each {@code resource#action}. */
  String[] route();

  /** The entry for everyone, anonymous actors included. */
  Access everyone() default Access.UNSET;

  /** The subjects allowed, each {@code type:id}, such as {@code User:1} or {@code role:editor}. */
  String[] allow() default {};

  /** The subjects denied, each {@code type:id}. */
  String[] deny() default {};

  /**
   * Associations to the subjects that own the entity: short for the allowing rule {@code actorIs}.
   * With {@code "this"}, a subject owns itself.
   */
  String[] owner() default {};

  /**
   * The routes that these include, as a higher level includes a lower one. An entry, rule or grant
   * that allows one of these routes allows those too, and what they imply in turn. This holds for
   * every entity of the persistence unit, and declaring a route declares those it implies.
   */
  String[] implies() default {};
}
