/** The tables, the differences between databases, and JDBC through a session. Not API. */
@NullMarked
package dev.permittable.acl.jpa.internal.sql;

import org.jspecify.annotations.NullMarked;
