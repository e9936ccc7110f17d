/** Enforces guard annotations on the methods of beans, other than Spring MVC's handlers. */
@NullMarked
package dev.permittable.acl.spring.internal.method;

import org.jspecify.annotations.NullMarked;
