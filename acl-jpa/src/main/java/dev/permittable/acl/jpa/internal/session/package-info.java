/** What the library asks of a session, and how long it remembers the answers. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.session;

import org.jspecify.annotations.NullMarked;
