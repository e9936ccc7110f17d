package dev.permittable.acl.jpa.internal.table.database;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.SubjectKeys;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The statements of a check. Each row is a kind, a role or subject, an action or route, a number,
 * the member or the entity's type and id, and the end of the entry or membership. Rows that have
 * ended are among them, so that the reader knows when its answers change.
 */
public sealed class RightsSql permits LateralRightsSql {
  public static final int ROLE = 1;
  public static final int DIRECT_GRANT = 2;
  public static final int ENTRY = 3;
  public static final int PROBE = 4;

  /**
   * One row of a result. For a probe, the number is a row's state and the owner the probe's own.
   */
  public record ResultRow(
      int kind,
      String name,
      @Nullable String action,
      int number,
      String owner,
      String id,
      @Nullable Instant end) {
    public static ResultRow read(ResultSet row) throws SQLException {
      return new ResultRow(
          row.getInt(1),
          row.getString(2),
          row.getString(3),
          row.getInt(4),
          row.getString(5),
          row.getString(6),
          Times.read(row, 7));
    }
  }

  /** The select clause of a numbered probe, with marks for a row's state and its id. */
  public static String probeColumns(int probe) {
    return "select " + PROBE + ", '', '', ?, '" + probe + "', ?, null";
  }

  static final String ENTRY_COLUMNS =
      "select "
          + ENTRY
          + ", e.subject, e.route, e.access, e.entity_type, e.entity_id, e.expires_at from ";
  static final String ROLE_COLUMNS =
      "select "
          + ROLE
          + ", h.role_name, a.action_name, case when a.grantable then 1 else 0 end, h.subject, '', h.expires_at from ";

  final Jdbc jdbc;
  final String tenant;

  RightsSql(Jdbc jdbc, String tenant) {
    this.jdbc = jdbc;
    this.tenant = tenant;
  }

  /** The most entities that {@link #withRoles} should take, since each costs a branch of SQL. */
  public int entitiesWithRoles() {
    return 8;
  }

  /**
   * The roles of the members with their actions, direct grants, and the entries for all of these.
   */
  public Sql withRoles(
      List<String> members,
      Set<String> supplied,
      List<String> grantees,
      Collection<EntityRef> entities,
      List<String> subjects) {
    Sql held = held(members, supplied);
    List<Sql> parts = new ArrayList<>(directGrants(grantees));
    parts.add(
        Sql.of(
            ROLE_COLUMNS
                + "? h left join "
                + jdbc.name(AclTable.ROLE_ACTION)
                + " a on a.tenant = ? and a.role_name = h.role_name",
            held,
            tenant));
    for (EntityRef entity : entities) {
      parts.add(
          Sql.of(
              ENTRY_COLUMNS
                  + "? h"
                  + jdbc.vendor().joinInOrder()
                  + entryTable()
                  + " on e.entity_type = ? and e.entity_id = ? and e.subject = concat('"
                  + SubjectKeys.ROLE_PREFIX
                  + "', h.role_name)",
              held,
              entity.type(),
              Objects.requireNonNull(entity.id())));
    }
    if (!entities.isEmpty()) {
      parts.add(entries(entities, subjects));
    }
    return Sql.join(" union all ", parts);
  }

  /** The entries of the entities for these subjects. */
  public Sql entries(Collection<EntityRef> entities, List<String> subjects) {
    return eachType(
        entities,
        (type, ids) ->
            Sql.of(
                ENTRY_COLUMNS + entryTable() + " where e.entity_type = ? and ? and ?",
                type,
                jdbc.in("e.entity_id", ids),
                jdbc.in(jdbc.vendor().notIndexed("e.subject"), subjects)));
  }

  /** The entries of the entities for any subject, up to a limit. */
  public final Sql anyEntries(Collection<EntityRef> entities, int limit) {
    return Sql.of(
        "(? limit " + limit + ")",
        eachType(
            entities,
            (type, ids) ->
                Sql.of(
                    ENTRY_COLUMNS + entryTable() + " where e.entity_type = ? and ?",
                    type,
                    in("e.entity_id", ids))));
  }

  /** The entries of the entities on some routes that allow or are for everyone, up to a limit. */
  public final Sql openings(Collection<EntityRef> entities, List<String> routes, int limit) {
    return Sql.of(
        "? limit " + limit,
        eachType(
            entities,
            (type, ids) ->
                Sql.of(
                    ENTRY_COLUMNS
                        + entryTable()
                        + " where e.entity_type = ? and ? and ?"
                        + " and (e.access = 1 or e.subject = '"
                        + SubjectKeys.EVERYONE
                        + "')",
                    type,
                    in("e.entity_id", ids),
                    in("e.route", routes))));
  }

  /**
   * The memberships of some members, with the number 0, and what some roles include directly, with
   * 1.
   */
  public final Sql steps(List<String> members, Set<String> roles) {
    Sql inclusions =
        Sql.of(
            "select "
                + ROLE
                + ", included_name, '', 1, role_name, '', "
                + jdbc.vendor().noTime()
                + " from "
                + jdbc.name(AclTable.INCLUDE)
                + " where tenant = ? and direct and ?",
            tenant,
            in("role_name", roles));
    return members.isEmpty()
        ? inclusions
        : Sql.of(
            "select "
                + ROLE
                + ", role_name, '', 0, subject, '', expires_at from "
                + jdbc.name(AclTable.MEMBER)
                + " where ? and tenant = ? union all ?",
            in("subject", members),
            tenant,
            inclusions);
  }

  /** A table of each held role, the member that holds it, and until when. */
  final Sql held(List<String> members, Set<String> supplied) {
    List<Sql> parts = new ArrayList<>();
    if (!members.isEmpty()) {
      parts.add(
          Sql.of(
              "select i.included_name as role_name, m.subject, m.expires_at from "
                  + jdbc.name(AclTable.MEMBER)
                  + " m "
                  + included()
                  + " where ? and m.tenant = ?",
              in("m.subject", members),
              tenant));
    }
    if (!supplied.isEmpty()) {
      parts.add(
          Sql.of(
              "select included_name as role_name, role_name as subject, "
                  + jdbc.vendor().noTime()
                  + " as expires_at from "
                  + jdbc.name(AclTable.INCLUDE)
                  + " where tenant = ? and ?",
              tenant,
              in("role_name", supplied)));
    }
    return Sql.of("(?)", Sql.join(" union all ", parts));
  }

  /** Joins each membership to the roles that its role leads to. */
  String included() {
    return "join "
        + jdbc.name(AclTable.INCLUDE)
        + " i on i.tenant = m.tenant and i.role_name = m.role_name";
  }

  Sql in(String column, Collection<String> values) {
    return jdbc.in(column, values);
  }

  final List<Sql> directGrants(List<String> subjects) {
    return subjects.isEmpty()
        ? List.of()
        : List.of(
            Sql.of(
                "select "
                    + DIRECT_GRANT
                    + ", role_name, action_name, 0, subject, '', null from "
                    + jdbc.name(AclTable.DIRECT_GRANT)
                    + " where ? and tenant = ?",
                in("subject", subjects),
                tenant));
  }

  /** A type needs no escaping, and as a parameter it would make PostgreSQL plan each run anew. */
  static Sql eachType(Collection<EntityRef> entities, BiFunction<Sql, List<String>, Sql> select) {
    Map<String, List<String>> ids = new TreeMap<>();
    entities.forEach(
        entity -> ids.computeIfAbsent(entity.type(), type -> new ArrayList<>()).add(entity.id()));
    List<Sql> parts = new ArrayList<>();
    ids.forEach((type, some) -> parts.add(select.apply(Sql.of("'" + type + "'"), some)));
    return Sql.join(" union all ", parts);
  }

  private String entryTable() {
    return jdbc.name(AclTable.ENTRY) + " e" + jdbc.vendor().byPrimaryKey();
  }
}
