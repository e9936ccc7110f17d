/**
 * The decision procedure rendered as SQL. Criteria reaches the application's entities, so that
 * Hibernate applies their mapping, and plain SQL reaches the entry table. Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.decide.list;

import org.jspecify.annotations.NullMarked;
