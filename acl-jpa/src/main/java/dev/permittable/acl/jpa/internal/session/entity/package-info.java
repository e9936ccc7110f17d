/**
 * What an entity object is to a session: its state, its presence, its parents and its attributes.
 * Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.session.entity;

import org.jspecify.annotations.NullMarked;
