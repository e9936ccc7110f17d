/** When entries and memberships end. Not API. */
@NullMarked
package dev.permittable.acl.internal.time;

import org.jspecify.annotations.NullMarked;
