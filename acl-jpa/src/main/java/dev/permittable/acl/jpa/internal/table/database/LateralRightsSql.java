package dev.permittable.acl.jpa.internal.table.database;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.SubjectKeys;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * The same for PostgreSQL, spelt as index probes: left to itself it scans the role tables and reads
 * all of an entity's entries, however many. "offset 0" keeps it from flattening a lateral subquery.
 * Arrays sit in subqueries, so that it cannot see their sizes and keeps one plan for the statement.
 */
final class LateralRightsSql extends RightsSql {
  private static final String ARRAY = "cast((select cast(? as text[])) as text[])";

  LateralRightsSql(Jdbc jdbc, String tenant) {
    super(jdbc, tenant);
  }

  @Override
  public int entitiesWithRoles() {
    return Jdbc.CHUNK;
  }

  @Override
  public Sql withRoles(
      List<String> members,
      Set<String> supplied,
      List<String> grantees,
      Collection<EntityRef> entities,
      List<String> subjects) {
    List<Sql> parts = new ArrayList<>(directGrants(grantees));
    parts.add(
        Sql.of(
            ROLE_COLUMNS
                + "held h left join lateral (select action_name, grantable from "
                + jdbc.name(AclTable.ROLE_ACTION)
                + " where tenant = ? and role_name = h.role_name offset 0) a on true",
            tenant));
    if (!entities.isEmpty()) {
      parts.add(
          probes(
              entities,
              Sql.of(
                  "(select '"
                      + SubjectKeys.ROLE_PREFIX
                      + "' || role_name from held union all select unnest("
                      + ARRAY
                      + "))",
                  Jdbc.array(subjects))));
    }
    return Sql.of(
        "with held as materialized ? ?", held(members, supplied), Sql.join(" union all ", parts));
  }

  @Override
  public Sql entries(Collection<EntityRef> entities, List<String> subjects) {
    return probes(entities, Sql.of("unnest(" + ARRAY + ")", Jdbc.array(subjects)));
  }

  @Override
  String included() {
    return "cross join lateral (select included_name from "
        + jdbc.name(AclTable.INCLUDE)
        + " where tenant = m.tenant and role_name = m.role_name offset 0) i";
  }

  @Override
  Sql in(String column, Collection<String> values) {
    return values.size() == 1
        ? super.in(column, values)
        : Sql.of(column + " = any(" + ARRAY + ")", Jdbc.array(values));
  }

  /**
   * The test of created_at always holds. It takes away the appeal of the index by subject, which
   * has every other column but would go through all the entries for everyone.
   */
  private Sql probes(Collection<EntityRef> entities, Sql subjects) {
    return eachType(
        entities,
        (type, ids) ->
            Sql.of(
                ENTRY_COLUMNS
                    + "? s (subject), lateral (select * from "
                    + jdbc.name(AclTable.ENTRY)
                    + " where ? and entity_type = ? and subject = s.subject and created_at > '-infinity' offset 0) e",
                subjects,
                in("entity_id", ids),
                type));
  }
}
