/** Permissions on Hibernate. Start at {@link dev.permittable.acl.jpa.Acl}. */
@NullMarked
package dev.permittable.acl.jpa;

import org.jspecify.annotations.NullMarked;
