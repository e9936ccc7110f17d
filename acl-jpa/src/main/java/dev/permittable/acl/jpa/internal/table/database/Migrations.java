package dev.permittable.acl.jpa.internal.table.database;

import java.sql.SQLException;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells from a failed statement which migration the database lacks. */
public final class Migrations {
  private static final Set<String> MISSING_TABLE = Set.of("42P01", "42S02", "42S03", "42S04");
  private static final Set<String> MISSING_COLUMN = Set.of("42703", "42S22");

  private static final String FIRST =
      "Permittable's tables are missing. Add <include file=\"db/changelog/acl/changelog.xml\"/> to your"
          + " Liquibase changelog, with dev.permittable:acl-liquibase on the class path";
  private static final String SECOND =
      "Permittable's tables lack the migration to schema version 2. Run db/changelog/acl/changelog.xml with"
          + " Liquibase, or db/acl/<database>/V2__permittable.sql, from this version of dev.permittable:acl-liquibase";

  private Migrations() {}

  /** A query that finds no row, and fails unless the entry table is that of this version. */
  public static Sql probe(String entryTable) {
    return Sql.of("select " + AclColumn.EXPIRES.name() + " from " + entryTable + " where 1 = 0");
  }

  /** What is missing and how to add it, or null if that is not why the statement failed. */
  public static @Nullable String missing(String sql, SQLException failure) {
    if (lacksEnds(failure)) {
      return SECOND;
    }
    return !MISSING_TABLE.contains(String.valueOf(failure.getSQLState()))
        ? null
        : sql.contains(AclTable.HISTORY.name()) ? SECOND : FIRST;
  }

  /** Whether the failure shows tables of version 1. */
  public static boolean lacksEnds(SQLException failure) {
    // H2 repeats the whole statement after its first line.
    String complaint = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return MISSING_COLUMN.contains(String.valueOf(failure.getSQLState()))
        && complaint.toLowerCase(Locale.ROOT).contains(AclColumn.EXPIRES.name());
  }
}
