/** The admin pages, which {@code permittable.admin.enabled=true} turns on. */
@NullMarked
package dev.permittable.acl.spring.admin;

import org.jspecify.annotations.NullMarked;
