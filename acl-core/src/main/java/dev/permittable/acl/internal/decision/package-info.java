/** The decision procedure. Not API. */
@NullMarked
package dev.permittable.acl.internal.decision;

import org.jspecify.annotations.NullMarked;
