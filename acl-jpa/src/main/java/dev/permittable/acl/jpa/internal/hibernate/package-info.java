/**
 * The upper end of the bridge to Hibernate: its start-up, events and sessions, and the objects that
 * the library keeps for each factory and session. Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.hibernate;

import org.jspecify.annotations.NullMarked;
