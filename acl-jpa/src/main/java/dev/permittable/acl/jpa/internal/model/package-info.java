/** The annotated classes of a persistence unit, checked against its mapping. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.model;

import org.jspecify.annotations.NullMarked;
