/** The batched jobs behind {@code Maintenance}. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.maintenance;

import org.jspecify.annotations.NullMarked;
