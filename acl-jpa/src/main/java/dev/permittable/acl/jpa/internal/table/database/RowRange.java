package dev.permittable.acl.jpa.internal.table.database;

import java.util.Collection;

/**
 * The rows of a table whose column holds one of some values, among those that match a condition.
 * Condition and column together must lead the table's primary key, or else its index.
 */
public record RowRange(
    AclTable table, boolean byIndex, Sql condition, String column, Collection<String> values) {}
