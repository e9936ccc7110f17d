/** What an admin page receives and answers. */
@NullMarked
package dev.permittable.acl.spring.internal.admin.http;

import org.jspecify.annotations.NullMarked;
