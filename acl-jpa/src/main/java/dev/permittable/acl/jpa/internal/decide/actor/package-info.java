/**
 * Who is asking: the subject, its groups, and the roles, grants and entries that have been read for
 * it. Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.decide.actor;

import org.jspecify.annotations.NullMarked;
