/** Reads entities by reflection, for the cases that have no persistence unit at hand. Not API. */
@NullMarked
package dev.permittable.acl.internal.reflect;

import org.jspecify.annotations.NullMarked;
