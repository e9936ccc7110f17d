/** Judges the fields that Spring is about to bind to a form. */
@NullMarked
package dev.permittable.acl.spring.internal.form;

import org.jspecify.annotations.NullMarked;
