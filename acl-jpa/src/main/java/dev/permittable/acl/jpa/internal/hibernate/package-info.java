/**
 * How the library hooks into Hibernate, with every call that differs between its versions. Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.hibernate;

import org.jspecify.annotations.NullMarked;
