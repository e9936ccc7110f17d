/**
 * Whether a row is present: it exists, and its entity's permanent restrictions admit it. Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.presence;

import org.jspecify.annotations.NullMarked;
