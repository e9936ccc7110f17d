package dev.permittable.acl.jpa.internal.table.database;

import static dev.permittable.acl.jpa.internal.table.database.AclColumn.Kind.BOOLEAN;
import static dev.permittable.acl.jpa.internal.table.database.AclColumn.Kind.SMALLINT;
import static dev.permittable.acl.jpa.internal.table.database.AclColumn.Kind.TIME;

import dev.permittable.acl.internal.text.Names;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The library's tables, as the changelog creates them. A row is a list of values in column order,
 * and its first {@code keyLength} columns are the primary key.
 */
public record AclTable(
    String name, int keyLength, List<AclColumn> columns, List<List<String>> indexes) {
  /** Not acl_entry, which is the table of Spring Security ACL and may be in the same schema. */
  public static final AclTable ENTRY =
      new AclTable(
          "acl_permission",
          4,
          List.of(
              // The id leads because H2 uses an index for a list of values only on its first
              // column.
              AclColumn.key("entity_id", Names.ID_LENGTH),
              AclColumn.key("entity_type", Names.TYPE_LENGTH),
              AclColumn.SUBJECT,
              AclColumn.key("route", Names.ROUTE_LENGTH),
              AclColumn.of("access", SMALLINT),
              AclColumn.of("seeded", BOOLEAN),
              AclColumn.TENANT,
              AclColumn.of("created_at", TIME),
              AclColumn.of("updated_at", TIME)),
          List.of(List.of("subject", "entity_type", "route", "access", "entity_id")));

  /** A deleted role keeps its row, so that a write which raced the delete can be refused. */
  public static final AclTable ROLE =
      new AclTable(
          "acl_role",
          2,
          List.of(
              AclColumn.TENANT,
              AclColumn.ROLE,
              AclColumn.DESCRIPTION,
              AclColumn.of("deleted", BOOLEAN)));

  public static final AclTable ACTION =
      new AclTable(
          "acl_action", 2, List.of(AclColumn.TENANT, AclColumn.ACTION, AclColumn.DESCRIPTION));

  /** With {@code grantable}, the role only lists the action for direct grants. */
  public static final AclTable ROLE_ACTION =
      new AclTable(
          "acl_role_action",
          4,
          List.of(
              AclColumn.TENANT,
              AclColumn.ROLE,
              AclColumn.ACTION,
              AclColumn.of("grantable", BOOLEAN)),
          List.of(List.of("tenant", "action_name")));

  public static final AclTable MEMBER =
      new AclTable(
          "acl_role_member",
          3,
          List.of(AclColumn.SUBJECT, AclColumn.TENANT, AclColumn.ROLE),
          List.of(List.of("tenant", "role_name", "subject")));

  /** Every role that a role leads to, itself included, so that a check needs no recursion. */
  public static final AclTable INCLUDE =
      new AclTable(
          "acl_role_include",
          3,
          List.of(
              AclColumn.TENANT,
              AclColumn.ROLE,
              AclColumn.key("included_name", Names.ID_LENGTH),
              AclColumn.of("direct", BOOLEAN)));

  /** The role is the one that listed the action as grantable. */
  public static final AclTable DIRECT_GRANT =
      new AclTable(
          "acl_direct_grant",
          4,
          List.of(AclColumn.SUBJECT, AclColumn.TENANT, AclColumn.ROLE, AclColumn.ACTION),
          List.of(List.of("tenant", "role_name", "action_name")));

  /** One row a tenant, locked to let changes to roles take turns. */
  public static final AclTable LOCK = new AclTable("acl_role_lock", 1, List.of(AclColumn.TENANT));

  /** Text that a change does not have is empty. */
  public static final AclTable HISTORY =
      new AclTable(
          "acl_history",
          3,
          List.of(
              AclColumn.TENANT,
              AclColumn.of("changed_at", TIME),
              AclColumn.key("change_id", 32),
              AclColumn.key("kind", 32),
              AclColumn.key("cause", 32),
              AclColumn.key("actor", Names.SUBJECT_LENGTH),
              AclColumn.key("entity_type", Names.TYPE_LENGTH),
              AclColumn.key("entity_id", Names.ID_LENGTH),
              AclColumn.key("route", Names.ROUTE_LENGTH),
              AclColumn.SUBJECT,
              AclColumn.ROLE,
              AclColumn.key("old_value", 16),
              AclColumn.of("old_expires_at", AclColumn.Kind.END),
              AclColumn.description("old_description"),
              AclColumn.key("new_value", 16),
              AclColumn.of("new_expires_at", AclColumn.Kind.END),
              AclColumn.description("new_description")),
          List.of(
              List.of("entity_id", "entity_type", "tenant", "changed_at", "change_id"),
              List.of("subject", "tenant", "changed_at", "change_id"),
              List.of("role_name", "tenant", "changed_at", "change_id")));

  public static final List<AclTable> ALL =
      List.of(
          ENTRY.withEnd(),
          ROLE,
          ACTION,
          ROLE_ACTION,
          MEMBER.withEnd(),
          INCLUDE,
          DIRECT_GRANT,
          LOCK,
          HISTORY);

  private AclTable(String name, int keyLength, List<AclColumn> columns) {
    this(name, keyLength, columns, List.of());
  }

  /**
   * The entries or memberships with their last column, the end. Rows that have none are written
   * without it, so that they cost no more for it. Any other table stays as it is.
   */
  public AclTable withEnd() {
    return !canEnd() || columns.contains(AclColumn.EXPIRES)
        ? this
        : new AclTable(
            name,
            keyLength,
            Stream.concat(columns.stream(), Stream.of(AclColumn.EXPIRES)).toList(),
            indexes);
  }

  /** Whether the table's rows can have an end. */
  public boolean canEnd() {
    return isNamedAs(ENTRY) || isNamedAs(MEMBER);
  }

  /** Whether this is the other table, with or without its end. */
  public boolean isNamedAs(AclTable other) {
    return name.equals(other.name);
  }

  /** The name of the first index. */
  public String indexName() {
    return indexName(0);
  }

  public String indexName(int index) {
    return name + "_ix" + (index == 0 ? "" : String.valueOf(index + 1));
  }

  public List<String> columnNames() {
    return columns.stream().map(AclColumn::name).toList();
  }

  /** The current row of a result that has all the columns, in their order. */
  public List<Object> read(ResultSet results) throws SQLException {
    List<Object> row = new ArrayList<>();
    for (AclColumn column : columns) {
      int index = row.size() + 1;
      row.add(
          switch (column.kind()) {
            case KEY, TEXT -> results.getString(index);
            case SMALLINT -> results.getInt(index);
            case BOOLEAN -> results.getBoolean(index);
            case TIME, END -> Times.readStored(results, index);
          });
    }
    return row;
  }

  public List<Object> keyOf(List<Object> row) {
    return row.subList(0, keyLength);
  }

  public List<String> keyNames() {
    return columnNames().subList(0, keyLength);
  }
}
