/** Stands in for the database in a web slice, and for the whole module when it is turned off. */
@NullMarked
package dev.permittable.acl.spring.internal.standin;

import org.jspecify.annotations.NullMarked;
