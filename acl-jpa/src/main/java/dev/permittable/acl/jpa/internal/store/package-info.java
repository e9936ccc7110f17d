/** Reads and writes entries. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.store;

import org.jspecify.annotations.NullMarked;
