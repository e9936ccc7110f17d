/** Roles, actions and memberships. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.change.role;

import org.jspecify.annotations.NullMarked;
