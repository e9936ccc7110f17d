/** Records changes to the tables, and reads that record. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.history;

import org.jspecify.annotations.NullMarked;
