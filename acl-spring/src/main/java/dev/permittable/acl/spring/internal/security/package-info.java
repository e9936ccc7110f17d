/** Who is signed in, and all else that needs Spring Security. */
@NullMarked
package dev.permittable.acl.spring.internal.security;

import org.jspecify.annotations.NullMarked;
