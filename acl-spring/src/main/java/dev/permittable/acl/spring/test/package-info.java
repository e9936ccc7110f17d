/** For an application's own tests. It needs {@code spring-test}. */
@NullMarked
package dev.permittable.acl.spring.test;

import org.jspecify.annotations.NullMarked;
