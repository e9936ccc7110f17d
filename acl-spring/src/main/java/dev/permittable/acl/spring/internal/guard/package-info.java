/** What guard annotations require. */
@NullMarked
package dev.permittable.acl.spring.internal.guard;

import org.jspecify.annotations.NullMarked;
