/** Decisions on loaded entities, on classes and on actions. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.decide;

import org.jspecify.annotations.NullMarked;
