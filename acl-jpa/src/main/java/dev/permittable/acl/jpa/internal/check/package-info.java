/**
 * Decisions on loaded entities: what a session remembers, and how it is read in batches. Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.check;

import org.jspecify.annotations.NullMarked;
