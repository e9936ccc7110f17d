/** Who is named: from an entity or a subject to the key it is stored under. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.subject;

import org.jspecify.annotations.NullMarked;
