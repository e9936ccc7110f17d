/** What the annotations and policies of a class declare. Not API. */
@NullMarked
package dev.permittable.acl.internal.mask;

import org.jspecify.annotations.NullMarked;
