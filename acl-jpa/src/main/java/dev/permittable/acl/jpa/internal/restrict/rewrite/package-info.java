/**
 * Rewrites Hibernate's tree of a query so that it gives what it would if some rows were absent. Not
 * API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.restrict.rewrite;

import org.jspecify.annotations.NullMarked;
