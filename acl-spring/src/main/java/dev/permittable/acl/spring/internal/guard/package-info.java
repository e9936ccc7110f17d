/**
 * What guard annotations require, and the proxies that ask before the methods of beans. Not API.
 */
@NullMarked
package dev.permittable.acl.spring.internal.guard;

import org.jspecify.annotations.NullMarked;
