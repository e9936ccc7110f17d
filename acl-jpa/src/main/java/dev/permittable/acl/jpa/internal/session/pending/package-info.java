/**
 * What is still to be written or told, and the locks that keep it valid until the commit. Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.session.pending;

import org.jspecify.annotations.NullMarked;
