/** The jobs of {@code Maintenance}, which commit a batch at a time. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.api.job;

import org.jspecify.annotations.NullMarked;
