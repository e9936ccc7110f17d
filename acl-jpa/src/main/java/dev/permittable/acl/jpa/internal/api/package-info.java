/** The implementations of the public interfaces. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.api;

import org.jspecify.annotations.NullMarked;
