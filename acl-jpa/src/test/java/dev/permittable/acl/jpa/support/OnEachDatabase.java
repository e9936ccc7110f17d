package dev.permittable.acl.jpa.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs a test method that takes an {@link Engine} and makes its own database, once for each. */
@ParameterizedTest(name = "{0}")
@MethodSource("dev.permittable.acl.jpa.support.Engine#configured")
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface OnEachDatabase {}
