/** One class for each address of the admin pages. */
@NullMarked
package dev.permittable.acl.spring.internal.admin.page;

import org.jspecify.annotations.NullMarked;
