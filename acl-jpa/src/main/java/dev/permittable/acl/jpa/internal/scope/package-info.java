/**
 * Makes the objects that last as long as a factory or a session, and hands each what it uses. Not
 * API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.scope;

import org.jspecify.annotations.NullMarked;
