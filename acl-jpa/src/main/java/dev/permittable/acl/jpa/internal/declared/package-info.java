/**
 * What a persistence unit declares: its annotated classes, checked against the mapping, and its
 * settings. Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.declared;

import org.jspecify.annotations.NullMarked;
