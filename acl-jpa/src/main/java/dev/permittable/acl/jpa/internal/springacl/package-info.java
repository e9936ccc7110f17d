/** Turns the lists of Spring Security ACL into entries. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.springacl;

import org.jspecify.annotations.NullMarked;
