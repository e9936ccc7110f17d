/** The annotations that declare permissions, and the values that answer questions about them. */
@NullMarked
package dev.permittable.acl;

import org.jspecify.annotations.NullMarked;
