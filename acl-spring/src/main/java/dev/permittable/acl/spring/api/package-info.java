/** The JSON API for sharing, which {@code permittable.api.enabled} turns on. */
@NullMarked
package dev.permittable.acl.spring.api;

import org.jspecify.annotations.NullMarked;
