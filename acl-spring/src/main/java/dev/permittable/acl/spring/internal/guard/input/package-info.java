/** Judges what a form or a body would write. Not API. */
@NullMarked
package dev.permittable.acl.spring.internal.guard.input;

import org.jspecify.annotations.NullMarked;
