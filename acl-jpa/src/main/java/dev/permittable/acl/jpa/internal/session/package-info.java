/** The state kept for a persistence unit and for each of its sessions. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.session;

import org.jspecify.annotations.NullMarked;
