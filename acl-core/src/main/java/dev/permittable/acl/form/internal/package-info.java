/** What the form shares with the admin pages: safe markup and reading typed text. Not API. */
@NullMarked
package dev.permittable.acl.form.internal;

import org.jspecify.annotations.NullMarked;
