/**
 * Guards for Spring MVC controllers and the methods of other beans. A handler runs only if all that
 * it and its controller require holds, and in a guarded controller a handler that requires nothing
 * is refused.
 */
@NullMarked
package dev.permittable.acl.spring.guard;

import org.jspecify.annotations.NullMarked;
