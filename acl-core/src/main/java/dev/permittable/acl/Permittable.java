package dev.permittable.acl;

import dev.permittable.acl.rule.Policy;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives each instance of an entity its own permissions. A subclass inherits the masks, parent and
 * policies of its superclasses, and may override masks by route.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Permittable {
  /** For {@link #aliases}: the names that REST controllers commonly give to one action. */
  String REST = "edit=update, new=create, show=view=read, destroy=delete=remove";

  /** The routes of this entity and their default entries. */
  Mask[] masks() default {};

  /**
   * The type under which entries are stored; by default the JPA entity name of the hierarchy's
   * root. Set it to the old name when you rename the class.
   */
  String name() default "";

  /**
   * A to-one association to the {@code @Permittable} entity that decides what this one leaves open.
   */
  String parent() default "";

  /**
   * Whether persisting stores the mask's allows and denies. With {@code false}, here or on a
   * superclass, only changes are stored, so an edited mask applies to existing entities at once.
   */
  boolean seed() default true;

  /** The policies that attach rules to the routes. Each needs a constructor without parameters. */
  Class<? extends Policy>[] policy() default {};

  /**
   * Groups of actions that mean the same, such as {@code "publish=release"} or {@link #REST}. Every
   * name in a group then stands for the one route of that group which a mask declares.
   */
  String[] aliases() default {};
}
