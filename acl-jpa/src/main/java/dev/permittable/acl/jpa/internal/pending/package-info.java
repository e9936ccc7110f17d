/** What is still to be written, and the locks that keep it valid until the commit. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.pending;

import org.jspecify.annotations.NullMarked;
