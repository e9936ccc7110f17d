/** Reads and writes the entries, and keeps the history of all writes. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.table;

import org.jspecify.annotations.NullMarked;
