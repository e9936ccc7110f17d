/** Asks the guards in Spring MVC, and answers refusals. */
@NullMarked
package dev.permittable.acl.spring.internal.guard.web;

import org.jspecify.annotations.NullMarked;
