/** The edits of entities that have no row yet. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.draft;

import org.jspecify.annotations.NullMarked;
