package dev.permittable.acl.spring.guard;

import dev.permittable.acl.ForbiddenException;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Chooses how refusals are answered, both a guard's and a {@link ForbiddenException} from the
 * handler. The one on the handler wins over the one on its controller.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface OnRefusal {
  /** The answer. */
  Refusal.Answer value() default Refusal.Answer.FORBIDDEN;

  /** For {@code REDIRECT}: a URL, or a path within the application that starts with a slash. */
  String to() default "";

  /** Whether to log the refusal as an error. */
  boolean severe() default false;
}
