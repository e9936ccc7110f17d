/** The grammar and limits of names, and how they appear in messages. Not API. */
@NullMarked
package dev.permittable.acl.internal.text;

import org.jspecify.annotations.NullMarked;
