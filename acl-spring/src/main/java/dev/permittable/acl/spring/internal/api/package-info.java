/** The JSON API for sharing. */
@NullMarked
package dev.permittable.acl.spring.internal.api;

import org.jspecify.annotations.NullMarked;
