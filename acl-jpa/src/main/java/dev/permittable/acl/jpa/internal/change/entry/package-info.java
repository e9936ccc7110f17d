/** The entries of one entity, as callers read and edit them. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.change.entry;

import org.jspecify.annotations.NullMarked;
