/**
 * The definitions of the tables, JDBC through a session, and every difference between databases.
 * Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.table.database;

import org.jspecify.annotations.NullMarked;
