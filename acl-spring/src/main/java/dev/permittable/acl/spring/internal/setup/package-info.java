/** The settings, and what start-up does with them. */
@NullMarked
package dev.permittable.acl.spring.internal.setup;

import org.jspecify.annotations.NullMarked;
