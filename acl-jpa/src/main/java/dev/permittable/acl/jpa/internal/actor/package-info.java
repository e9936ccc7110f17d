/** Who is asking: the subject with its groups, its entity and its rights. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.actor;

import org.jspecify.annotations.NullMarked;
