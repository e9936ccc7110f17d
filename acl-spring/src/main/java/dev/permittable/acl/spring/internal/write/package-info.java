/** What a guard lets a request write, and the stored values that it must leave alone. */
@NullMarked
package dev.permittable.acl.spring.internal.write;

import org.jspecify.annotations.NullMarked;
