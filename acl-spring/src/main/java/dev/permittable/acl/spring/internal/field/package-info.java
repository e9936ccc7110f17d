/** Which attributes a request would write, and whether it may. */
@NullMarked
package dev.permittable.acl.spring.internal.field;

import org.jspecify.annotations.NullMarked;
