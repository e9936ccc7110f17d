package dev.permittable.acl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Lets an entity be a subject: entries may name it, it may hold roles, and it may act. */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Permitted {
  /**
   * The subject type, as in {@code User:1}; by default the JPA entity name of the hierarchy's root.
   * Set it to the old name when you rename the class.
   */
  String name() default "";

  /**
   * Associations, to one or to many, to the {@code @Permitted} entities this subject belongs to. A
   * member gets the entries and roles of its groups, and of their groups in turn.
   */
  String[] groups() default {};

  /**
   * Attributes that hold the names of this subject's roles: text, an enum, or a collection of
   * either, also through an association, as in {@code "roles.name"}. They count like assigned
   * roles.
   */
  String[] roles() default {};

  /**
   * What the values of those attributes mean, if they are numbers or codes and not names: {@code
   * {"0=member", "9=admin"}}. A code may stand for several roles, or with {@code "0="} for none.
   * Any other value is an error.
   */
  String[] roleCodes() default {};
}
