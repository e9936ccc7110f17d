/** What the auto-configuration and the guards share. Not API. */
@NullMarked
package dev.permittable.acl.spring.internal;

import org.jspecify.annotations.NullMarked;
