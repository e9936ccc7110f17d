package dev.permittable.acl.spring.data;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets a method of a repository, and all that it calls, read every row whatever {@link Restricted}
 * or {@code @Enforced} say. Its writes are still judged. On an interface, such as a custom
 * fragment's, it exempts the methods declared there.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Unrestricted {}
