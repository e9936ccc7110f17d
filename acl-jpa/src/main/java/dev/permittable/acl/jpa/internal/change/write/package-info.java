/** Judging the changes to enforced entities. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.change.write;

import org.jspecify.annotations.NullMarked;
