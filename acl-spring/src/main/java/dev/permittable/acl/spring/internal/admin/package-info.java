/** Leads requests to the admin pages. */
@NullMarked
package dev.permittable.acl.spring.internal.admin;

import org.jspecify.annotations.NullMarked;
