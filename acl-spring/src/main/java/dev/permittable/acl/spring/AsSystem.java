package dev.permittable.acl.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets the system act, which sees every {@code @Enforced} entity and whose changes are not judged.
 *
 * <p>On a bean or its method, it holds for each call through the bean's proxy, as {@code
 * Acl.callAsSystem} does, and around any {@code @Transactional} there. On a test, it holds for the
 * test's own code and not for the requests that this sends.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface AsSystem {}
