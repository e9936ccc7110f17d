/** Permittable in Spring Boot: the current actor, controller guards and helpers for templates. */
@NullMarked
package dev.permittable.acl.spring;

import org.jspecify.annotations.NullMarked;
