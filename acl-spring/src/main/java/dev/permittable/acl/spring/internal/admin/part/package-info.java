/** The request, the reply, and what the admin pages are made of. Not API. */
@NullMarked
package dev.permittable.acl.spring.internal.admin.part;

import org.jspecify.annotations.NullMarked;
