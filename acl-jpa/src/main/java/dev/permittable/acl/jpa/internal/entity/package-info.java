/** What an entity object is to the session, and its parents and attributes. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.entity;

import org.jspecify.annotations.NullMarked;
