package dev.permittable.acl.jpa.internal.table;

import dev.permittable.acl.Access;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value before or after a change, and its three columns in the history. */
record StoredValue(Access access, boolean seeded, @Nullable Instant expiresAt, String description)
    implements HistoryRecord.Value {
  private static final String SEEDED = "SEEDED_";

  static List<Object> columns(@Nullable StoredValue value) {
    if (value == null) {
      return Arrays.asList("", null, "");
    }
    Instant end = value.expiresAt;
    return Arrays.asList(
        (value.seeded ? SEEDED : "") + value.access,
        end == null ? null : Times.stored(end),
        value.description);
  }

  static @Nullable StoredValue read(ResultSet row, String prefix) throws SQLException {
    String word = row.getString(prefix + "value");
    return word.isEmpty()
        ? null
        : new StoredValue(
            Access.valueOf(word.replace(SEEDED, "")),
            word.startsWith(SEEDED),
            Times.read(row, row.findColumn(prefix + "expires_at")),
            row.getString(prefix + "description"));
  }
}
