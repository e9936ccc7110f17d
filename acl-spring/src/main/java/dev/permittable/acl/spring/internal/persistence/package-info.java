/** Transactions, and entities by type and key. */
@NullMarked
package dev.permittable.acl.spring.internal.persistence;

import org.jspecify.annotations.NullMarked;
