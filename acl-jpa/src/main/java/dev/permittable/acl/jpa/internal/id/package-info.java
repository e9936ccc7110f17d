/** Entity ids as the text that entries store, in Java and in SQL alike. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.id;

import org.jspecify.annotations.NullMarked;
