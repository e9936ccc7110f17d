/**
 * Gives a {@code @Restricted} repository the current actor's view of the entity manager. Not API.
 */
@NullMarked
package dev.permittable.acl.spring.internal.repository;

import org.jspecify.annotations.NullMarked;
