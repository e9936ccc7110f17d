/** What the admin pages are made of. */
@NullMarked
package dev.permittable.acl.spring.internal.admin.part;

import org.jspecify.annotations.NullMarked;
