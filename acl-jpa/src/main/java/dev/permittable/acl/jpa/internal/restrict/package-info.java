/**
 * The entity manager and the queries that {@code actor.restrict} gives. They are proxies, because
 * the interfaces differ between the versions of JPA and Hibernate. Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.restrict;

import org.jspecify.annotations.NullMarked;
