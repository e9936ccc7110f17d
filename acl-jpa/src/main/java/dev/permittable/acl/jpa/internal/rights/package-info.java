/** What has been read of roles, grants and entries, and how it is read in batches. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.rights;

import org.jspecify.annotations.NullMarked;
