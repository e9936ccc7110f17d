/** The settings, what start-up does with them, and the way to the persistence unit. Not API. */
@NullMarked
package dev.permittable.acl.spring.internal.setup;

import org.jspecify.annotations.NullMarked;
