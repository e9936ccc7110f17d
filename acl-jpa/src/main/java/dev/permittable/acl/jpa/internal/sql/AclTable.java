package dev.permittable.acl.jpa.internal.sql;

import static dev.permittable.acl.jpa.internal.sql.AclColumn.Kind.BOOLEAN;
import static dev.permittable.acl.jpa.internal.sql.AclColumn.Kind.SMALLINT;
import static dev.permittable.acl.jpa.internal.sql.AclColumn.Kind.TIME;

import dev.permittable.acl.internal.text.Names;
import java.util.List;

/**
 * The library's tables, as the changelog creates them. A row is a list of values in column order,
 * and its first {@code keyLength} columns are the primary key.
 */
public record AclTable(String name, int keyLength, List<AclColumn> columns, List<String> index) {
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
          List.of("subject", "entity_type", "route", "access", "entity_id"));

  /** A deleted role keeps its row, so that a write which raced the delete can be refused. */
  public static final AclTable ROLE =
      new AclTable(
          "acl_role",
          2,
          List.of(
              AclColumn.TENANT,
              AclColumn.ROLE,
              AclColumn.DESCRIPTION,
              AclColumn.of("deleted", BOOLEAN)),
          List.of());

  public static final AclTable ACTION =
      new AclTable(
          "acl_action",
          2,
          List.of(AclColumn.TENANT, AclColumn.ACTION, AclColumn.DESCRIPTION),
          List.of());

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
          List.of("tenant", "action_name"));

  public static final AclTable MEMBER =
      new AclTable(
          "acl_role_member",
          3,
          List.of(AclColumn.SUBJECT, AclColumn.TENANT, AclColumn.ROLE),
          List.of("tenant", "role_name", "subject"));

  /** Every role that a role leads to, itself included, so that a check needs no recursion. */
  public static final AclTable INCLUDE =
      new AclTable(
          "acl_role_include",
          3,
          List.of(
              AclColumn.TENANT,
              AclColumn.ROLE,
              AclColumn.key("included_name", Names.ID_LENGTH),
              AclColumn.of("direct", BOOLEAN)),
          List.of());

  /** The role is the one that listed the action as grantable. */
  public static final AclTable DIRECT_GRANT =
      new AclTable(
          "acl_direct_grant",
          4,
          List.of(AclColumn.SUBJECT, AclColumn.TENANT, AclColumn.ROLE, AclColumn.ACTION),
          List.of("tenant", "role_name", "action_name"));

  /** One row a tenant, locked to let changes to roles take turns. */
  public static final AclTable LOCK =
      new AclTable("acl_role_lock", 1, List.of(AclColumn.TENANT), List.of());

  public static final List<AclTable> ALL =
      List.of(ENTRY, ROLE, ACTION, ROLE_ACTION, MEMBER, INCLUDE, DIRECT_GRANT, LOCK);

  public String indexName() {
    return name + "_ix";
  }

  public List<String> columnNames() {
    return columns.stream().map(AclColumn::name).toList();
  }

  public List<Object> keyOf(List<Object> row) {
    return row.subList(0, keyLength);
  }

  public List<String> keyNames() {
    return columnNames().subList(0, keyLength);
  }
}
