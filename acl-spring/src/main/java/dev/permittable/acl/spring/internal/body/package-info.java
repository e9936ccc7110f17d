/** Judges what a message converter has read from a request's body. */
@NullMarked
package dev.permittable.acl.spring.internal.body;

import org.jspecify.annotations.NullMarked;
