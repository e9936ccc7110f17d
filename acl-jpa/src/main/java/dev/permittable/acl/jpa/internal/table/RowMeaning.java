package dev.permittable.acl.jpa.internal.table;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.Change.Kind;
import dev.permittable.acl.jpa.internal.table.database.AclColumn;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a row of the library's tables says, in the terms of the history.
 *
 * @param value null if the row stands for nothing that anyone has set
 */
record RowMeaning(Topic topic, Kind written, Kind removed, @Nullable StoredValue value) {
  static RowMeaning of(AclTable table, List<Object> values) {
    Row row = new Row(table.columnNames(), values);
    String tenant = row.text("tenant");
    StoredValue value = new StoredValue(Access.ALLOW, false, row.end(), row.text("description"));
    Topic topic =
        Topic.ofRoles(tenant, row.text("action_name"), row.text("subject"), row.text("role_name"));
    if (table.isNamedAs(AclTable.ENTRY)) {
      return entry(row);
    } else if (table.isNamedAs(AclTable.MEMBER)) {
      return new RowMeaning(topic, Kind.ASSIGN, Kind.UNASSIGN, value);
    } else if (table.isNamedAs(AclTable.DIRECT_GRANT)) {
      return new RowMeaning(topic, Kind.GRANT_DIRECTLY, Kind.REVOKE_DIRECTLY, value);
    } else if (table.isNamedAs(AclTable.ROLE)) {
      return new RowMeaning(
          topic, Kind.CREATE_ROLE, Kind.DELETE_ROLE, row.is("deleted") ? null : value);
    } else if (table.isNamedAs(AclTable.ACTION)) {
      return new RowMeaning(topic, Kind.REGISTER_ACTION, Kind.DELETE_ACTION, value);
    } else if (table.isNamedAs(AclTable.ROLE_ACTION)) {
      return row.is("grantable")
          ? new RowMeaning(topic, Kind.ADD_GRANTABLE, Kind.REMOVE_GRANTABLE, value)
          : new RowMeaning(topic, Kind.GRANT, Kind.REVOKE, value);
    }
    return new RowMeaning(
        Topic.ofRoles(
            tenant, "", SubjectKeys.ROLE_PREFIX + topic.role(), row.text("included_name")),
        Kind.INCLUDE,
        Kind.EXCLUDE,
        row.is("direct") ? value : null);
  }

  private static RowMeaning entry(Row row) {
    Access access =
        switch (row.text("access")) {
          case "1" -> Access.ALLOW;
          case "0" -> Access.UNSET;
          default -> Access.DENY;
        };
    boolean seeded = row.is("seeded");
    return new RowMeaning(
        new Topic(
            row.text("tenant"),
            row.text("entity_type"),
            row.text("entity_id"),
            row.text("route"),
            row.text("subject"),
            ""),
        seeded ? Kind.RESET : Kind.valueOf(access.name()),
        Kind.RESET,
        new StoredValue(access, seeded, row.end(), ""));
  }

  private record Row(List<String> columns, List<Object> values) {
    /** Empty if the table has no such column. */
    String text(String column) {
      return columns.contains(column) ? values.get(columns.indexOf(column)).toString() : "";
    }

    boolean is(String column) {
      return Boolean.parseBoolean(text(column));
    }

    /** A row that was read has its end last, even if the table was named without it. */
    @Nullable Instant end() {
      boolean has = values.size() > columns.size() || columns.contains(AclColumn.EXPIRES.name());
      return has && values.get(values.size() - 1) instanceof LocalDateTime end
          ? end.toInstant(ZoneOffset.UTC)
          : null;
    }
  }
}
