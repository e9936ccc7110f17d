/**
 * An HTML form over one entity's entries that needs no framework. Start at {@link
 * dev.permittable.acl.form.PermissionForm}.
 */
@NullMarked
package dev.permittable.acl.form;

import org.jspecify.annotations.NullMarked;
