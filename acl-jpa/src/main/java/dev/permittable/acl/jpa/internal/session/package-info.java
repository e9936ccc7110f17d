/** What a session holds, whom a subject names, and how long the answers are remembered. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.session;

import org.jspecify.annotations.NullMarked;
