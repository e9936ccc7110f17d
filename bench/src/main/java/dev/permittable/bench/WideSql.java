package dev.permittable.bench;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hand-written SQL for {@link WideEntities}, in both directions. It knows that no mask has an
 * opinion, and that no tree has a cycle. The subjects are the benchmark's own, so they are
 * literals.
 */
final class WideSql {
  private static final int JOINED_LEVELS = 8;

  private final JdbcSession jdbc;
  private final Target target;
  private final String user;
  private final String subjects;

  WideSql(JdbcSession jdbc, long user) throws SQLException {
    this.jdbc = jdbc;
    this.user = "User:" + user;
    target = jdbc.target();
    subjects = "'" + String.join("', '", jdbc.subjects(this.user, WideEntities.READ)) + "', '*'";
  }

  /** The newest allowed leaves, of one parent unless that is null. */
  List<Long> newest(boolean tree, boolean climbs, @Nullable Long parent) throws SQLException {
    String table = (tree ? "file" : "task") + " a";
    String allowed =
        "coalesce(" + verdict(tree ? "File" : "Task", "a.id") + ", " + climb(tree) + ") = 1";
    if (!climbs) {
      String ids = descend(tree);
      allowed = target.isPostgreSql() ? "a.id = any(array(" + ids + "))" : "a.id = few.id";
      table = target.isPostgreSql() ? table : "(" + ids + ") few straight_join " + table;
    }
    return jdbc.query(
        "select a.published, a.id, a.parent_id from "
            + table
            + " where "
            + (parent == null ? "" : "a.parent_id = ? and ")
            + allowed
            + " order by a.published desc limit "
            + Data.PAGE,
        parent == null ? List.of() : List.of(parent),
        row -> row.getLong(1));
  }

  private String entries(String alias, String type) {
    return " from acl_permission %1$s where %1$s.entity_type = '%2$s' and %1$s.route = '%3$s' and "
        .formatted(alias, type, WideEntities.READ);
  }

  private String verdict(String type, String id) {
    return "(select e.access"
        + entries("e", type)
        + "e.subject in ("
        + subjects
        + ") and e.entity_id = "
        + jdbc.text(id)
        + " and e.access <> 0 order by case when e.subject = '"
        + user
        + "' then 0 when e.subject = '*' then 2 else 1 end, e.access limit 1)";
  }

  private String climb(boolean tree) {
    if (!tree) {
      return verdict("Project", "a.parent_id")
          + ", (select "
          + verdict("Organisation", "p.parent_id")
          + " from project p where p.id = a.parent_id)";
    } else if (target.isPostgreSql()) {
      String step = "select f.parent_id, " + verdict("Folder", "f.id") + " from ";
      return "(with recursive up (p, v) as ("
          + step
          + "folder f where f.id = a.parent_id union all "
          + step
          + "up, lateral (select * from folder where id = up.p offset 0) f where up.v is null) select v from up where v is not null limit 1)";
    }
    StringBuilder verdicts = new StringBuilder();
    StringBuilder joins = new StringBuilder("folder f0");
    for (int level = 0; level < JOINED_LEVELS; level++) {
      verdicts.append(verdict("Folder", "f" + level + ".id")).append(", ");
      joins.append(
          level == 0
              ? ""
              : " left join folder f%d on f%1$d.id = f%d.parent_id".formatted(level, level - 1));
    }
    return "(select coalesce("
        + verdicts
        + "case when f"
        + (JOINED_LEVELS - 1)
        + ".parent_id is null then -1 when f0.id in ("
        + folders()
        + ") then 1 end) from "
        + joins
        + " where f0.id = a.parent_id)";
  }

  /** The ids that an entry allows. */
  private String given(String type) {
    String mine =
        target.isPostgreSql()
            ? "= any(cast((select array[" + subjects + "]) as text[]))"
            : "in (" + subjects + ")";
    return "select "
        + jdbc.number("d.entity_id")
        + " as id"
        + entries("d", type)
        + "d.subject "
        + mine
        + " and d.access = 1 and "
        + verdict(type, "d.entity_id")
        + " = 1";
  }

  /** Those, and the children of some parents that leave the route open. */
  private String below(String type, String parents) {
    return given(type)
        + " union all select c.id from ("
        + parents
        + ") p"
        + (target.isPostgreSql() ? " join " : " straight_join ")
        + type.toLowerCase(Locale.ROOT)
        + " c on c.parent_id = p.id where "
        + verdict(type, "c.id")
        + " is null";
  }

  private String folders() {
    return "select id from (with recursive down (id) as ("
        + given("Folder")
        + " union all select f.id from down join folder f on f.parent_id = down.id where "
        + verdict("Folder", "f.id")
        + " is null) select id from down) t";
  }

  private String descend(boolean tree) {
    return "select id from ("
        + (tree ? below("File", folders()) : below("Task", below("Project", given("Organisation"))))
        + ") u";
  }

  /** The users whom the entries of a file and its folders allow, if those name only users. */
  static List<Long> readers(JdbcSession jdbc, long file) throws SQLException {
    String entries =
        "select e.subject, e.access, %s from %s where e.entity_type = '%s' and e.route = '"
            + WideEntities.READ
            + "' and e.entity_id = %s";
    String table = "acl_permission e" + jdbc.target().pick("", "", " force index (primary)");
    Map<String, Integer> nearest = new HashMap<>();
    jdbc.query(
        "with recursive up (id, lvl) as (select parent_id, 1 from file where id = "
            + file
            + " union all select f.parent_id, lvl + 1 from up join folder f on f.id = up.id) "
            + entries.formatted("0", table, "File", "'" + file + "'")
            + " union all "
            + entries.formatted("lvl", "up, " + table, "Folder", jdbc.text("up.id"))
            + " union all select m.subject, 1, 99 from acl_role_action a join acl_role_include i on i.tenant = '' and i.included_name = a.role_name"
            + " join acl_role_member m on m.tenant = '' and m.role_name = i.role_name"
            + " where a.tenant = '' and a.action_name in ('*', 'files#*', 'files#read') and not a.grantable order by 3",
        List.of(),
        row -> nearest.merge(row.getString(1), row.getInt(2), (near, far) -> near));
    List<Long> ids =
        nearest.keySet().stream()
            .filter(key -> nearest.getOrDefault(key, 0) == 1)
            .map(key -> Long.valueOf(key.substring("User:".length())))
            .toList();
    return jdbc.query(
        "select id from app_user where id in (" + JdbcSession.marks(ids.size()) + ") order by id",
        ids,
        row -> row.getLong(1));
  }
}
