package dev.permittable.acl.jpa.internal.springacl;

import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.springacl.SpringList.Ace;
import dev.permittable.acl.jpa.internal.springacl.SpringList.Identity;
import dev.permittable.acl.jpa.internal.springacl.SpringList.Sid;
import dev.permittable.acl.jpa.internal.springacl.SpringList.Twin;
import dev.permittable.acl.jpa.internal.table.database.ApplicationTables;
import dev.permittable.acl.jpa.internal.table.database.ColumnType;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Reads the four tables of Spring Security ACL, in any of the forms that it ships. */
record SpringTables(Jdbc jdbc, Model model, ImportRules rules) {
  private static final String LISTS = "acl_object_identity";

  /** Outside {@link Jdbc}, which would blame a missing table on the library's own migrations. */
  void confirm() {
    jdbc.session()
        .doWork(
            connection -> {
              for (String table : List.of("acl_class", "acl_sid", LISTS, "acl_entry")) {
                try (Statement statement = connection.createStatement()) {
                  statement.execute("select id from " + name(table) + " where 1 = 0");
                } catch (SQLException failure) {
                  throw new IllegalStateException(
                      "Spring's table "
                          + name(table)
                          + " cannot be read; the import needs it in the entities' database, and inSchema names another schema",
                      failure);
                }
              }
            });
  }

  /** The next lists, in the order of their ids. */
  List<SpringList> after(long id, int limit) {
    Map<Long, String> classes = classes();
    Map<Long, SpringList> lists = new LinkedHashMap<>();
    jdbc.query(
            Sql.of(
                ("select o.id, o.object_id_class, o.object_id_identity, o.entries_inheriting, s.principal, s.sid,"
                        + " p.object_id_class, p.object_id_identity,"
                        + " case when p.owner_sid is null or p.owner_sid = o.owner_sid then 0 else 1 end"
                        + " from (select * from %1$s where id > ? order by id limit %3$d) o"
                        + " left join %2$s s on s.id = o.owner_sid left join %1$s p on p.id = o.parent_object order by o.id")
                    .formatted(name(LISTS), name("acl_sid"), limit),
                id),
            row ->
                new SpringList(
                    row.getLong(1),
                    identity(classes, row, 2),
                    row.getBoolean(4),
                    row.getString(6) == null ? null : sid(row, 5),
                    row.getString(8) == null ? null : identity(classes, row, 7),
                    row.getInt(9) == 1,
                    new ArrayList<>(),
                    new ArrayList<>()))
        .forEach(list -> lists.put(list.id(), list));
    if (!lists.isEmpty()) {
      Sql range =
          Sql.of(
              "between ? and ?", Collections.min(lists.keySet()), Collections.max(lists.keySet()));
      addEntries(lists, range);
      classIds(classes).values().stream()
          .filter(ids -> ids.size() > 1)
          .forEach(ids -> addTwins(lists, range, ids, classes));
    }
    return List.copyOf(lists.values());
  }

  private void addEntries(Map<Long, SpringList> lists, Sql range) {
    jdbc.query(
        Sql.of(
            "select e.acl_object_identity, s.principal, s.sid, e.mask, e.granting, e.audit_success, e.audit_failure from "
                + name("acl_entry")
                + " e join "
                + name("acl_sid")
                + " s on s.id = e.sid where e.acl_object_identity ? order by e.acl_object_identity, e.ace_order",
            range),
        row -> {
          SpringList list = lists.get(row.getLong(1));
          // MySQL's mask is unsigned.
          return list != null
              && list.entries()
                  .add(
                      new Ace(
                          sid(row, 2),
                          (int) row.getLong(4),
                          row.getBoolean(5),
                          row.getBoolean(6) || row.getBoolean(7)));
        });
  }

  private void addTwins(
      Map<Long, SpringList> lists, Sql range, List<Long> classIds, Map<Long, String> classes) {
    Sql among = Sql.join(", ", classIds);
    jdbc.query(
        Sql.of(
            ("select o.id, t.id, t.object_id_class, t.object_id_identity from %1$s o join %1$s t"
                    + " on t.object_id_class in (?) and t.object_id_identity = o.object_id_identity and t.id <> o.id"
                    + " where o.id ? and o.object_id_class in (?)")
                .formatted(name(LISTS)),
            among,
            range,
            among),
        row -> {
          SpringList list = lists.get(row.getLong(1));
          Identity twin = identity(classes, row, 3);
          return list != null
              && twin.id().equals(list.object().id())
              && list.twins().add(new Twin(row.getLong(2), twin.type()));
        });
  }

  /** The hierarchies of which Spring knows some class. */
  List<Hierarchy> hierarchies() {
    return List.copyOf(classIds(classes()).keySet());
  }

  /** Those of a hierarchy's ids that have a list. */
  Set<String> listed(Hierarchy hierarchy, List<String> ids) {
    ColumnType column = jdbc.typeOf(name(LISTS), ApplicationTables.ALIAS + ".object_id_identity");
    List<Sql> values = new ArrayList<>();
    for (String id : ids) {
      if (column.kind() == ColumnType.Kind.OTHER) {
        if (id.matches("-?\\d{1,19}")) {
          values.add(Sql.of(id));
        }
      } else if (column.accepts(id)) {
        values.add(
            Sql.of(
                column.kind() == ColumnType.Kind.UUID
                    ? "cast(? as uuid)"
                    : jdbc.vendor().textParameter(column),
                id));
      }
    }
    List<Long> classIds = classIds(classes()).get(hierarchy);
    return values.isEmpty() || classIds == null
        ? Set.of()
        : Set.copyOf(
            jdbc.texts(
                Sql.of(
                    "select object_id_identity from "
                        + name(LISTS)
                        + " where object_id_class in (?) and object_id_identity in (?)",
                    Sql.join(", ", classIds),
                    Sql.join(", ", values))));
  }

  private Map<Long, String> classes() {
    Map<Long, String> classes = new TreeMap<>();
    jdbc.query(
            Sql.of("select id, class from " + name("acl_class")),
            row -> Map.entry(row.getLong(1), row.getString(2)))
        .forEach(row -> classes.put(row.getKey(), row.getValue()));
    return classes;
  }

  private Map<Hierarchy, List<Long>> classIds(Map<Long, String> classes) {
    Map<Hierarchy, List<Long>> ids = new LinkedHashMap<>();
    classes.forEach(
        (id, name) -> {
          Class<?> type = rules.types().get(name);
          if (type != null) {
            ids.computeIfAbsent(model.permittable(type).hierarchy(), key -> new ArrayList<>())
                .add(id);
          }
        });
    return ids;
  }

  private static Identity identity(Map<Long, String> classes, ResultSet row, int column)
      throws SQLException {
    return new Identity(classes.getOrDefault(row.getLong(column), ""), row.getString(column + 1));
  }

  private static Sid sid(ResultSet row, int column) throws SQLException {
    return new Sid(row.getBoolean(column), row.getString(column + 1));
  }

  private String name(String table) {
    return rules.schema().isEmpty() ? table : rules.schema() + '.' + table;
  }
}
