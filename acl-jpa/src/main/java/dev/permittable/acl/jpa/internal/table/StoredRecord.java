package dev.permittable.acl.jpa.internal.table;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A row of the history. */
record StoredRecord(
    Instant time,
    @Nullable Subject actor,
    Kind kind,
    Kind cause,
    @Nullable EntityRef entity,
    @Nullable String route,
    @Nullable Subject subject,
    @Nullable String role,
    @Nullable Value before,
    @Nullable Value after)
    implements HistoryRecord {
  static HistoryRecord read(ResultSet row) throws SQLException {
    String type = text(row, "entity_type");
    return new StoredRecord(
        Objects.requireNonNull(Times.read(row, row.findColumn("changed_at"))),
        subject(row, "actor"),
        Kind.valueOf(row.getString("kind")),
        Kind.valueOf(row.getString("cause")),
        type == null ? null : new EntityRef(type, row.getString("entity_id")),
        text(row, "route"),
        subject(row, "subject"),
        text(row, "role_name"),
        StoredValue.read(row, "old_"),
        StoredValue.read(row, "new_"));
  }

  private static @Nullable Subject subject(ResultSet row, String column) throws SQLException {
    String key = text(row, column);
    return key == null ? null : SubjectKeys.parse(key);
  }

  private static @Nullable String text(ResultSet row, String column) throws SQLException {
    String text = row.getString(column);
    return text.isEmpty() ? null : text;
  }
}
