/** Keeps what an actor may not read out of the responses that Jackson writes. */
@NullMarked
package dev.permittable.acl.spring.internal.json;

import org.jspecify.annotations.NullMarked;
