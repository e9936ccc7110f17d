package dev.permittable.acl.jpa.change.write.random;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What the tables of the {@link Office} hold, with each id replaced by its row's tag.
 *
 * @param rows for each tag, the values of each attribute that has any
 * @param entries from {@code tag route subject} to whether that is allowed
 */
record Tables(
    Map<String, Map<String, Set<String>>> rows,
    Map<String, Long> ids,
    Map<String, Boolean> entries) {
  private static final Map<String, String> TARGETS =
      Map.of(
          "owner",
          "Person",
          "reviewer",
          "Person",
          "editors",
          "Person",
          "parent",
          "Folder",
          "keeps",
          "Folder",
          "labels",
          "Label",
          "doc",
          "Doc");

  static Tables read(Connection connection, Layout layout) throws SQLException {
    Tables tables = new Tables(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
    Map<String, String> tags = new HashMap<>();
    List<String[]> cells = new ArrayList<>();
    String live = layout.has(Layout.Trait.SOFT_DELETE) ? " where not deleted" : "";
    for (String[] row :
        select(
            connection,
            """
        select 'Folder', id, tag, title, grade, owner_id, parent_id, 0, 0 from Folder
        union all select 'Doc', id, tag, title, grade, owner_id, parent_id, reviewer_id, 0 from Doc %s
        union all select 'Label', id, tag, title, grade, owner_id, 0, 0, 0 from Label
        union all select 'Pin', id, tag, title, grade, owner_id, 0, 0, doc_id from Pin
        union all select 'Person', id, concat('Person', id), null, null, 0, 0, 0, 0 from Person
        """
                .formatted(live))) {
      tags.put(row[0] + row[1], row[2]);
      tables.ids.put(row[2], Long.valueOf(row[1]));
      tables.rows.put(row[2], new TreeMap<>());
      List<String> names = List.of("title", "grade", "owner", "parent", "reviewer", "doc");
      for (int i = 0; i < names.size(); i++) {
        cells.add(new String[] {row[0] + row[1], names.get(i), row[3 + i]});
      }
    }
    for (String table : List.of("editors", "labels", "notes", "keeps")) {
      String sql =
          "select concat('%s', source), '%s', concat('', target), t.* from %2$s t"
              .formatted(table.equals("keeps") ? "Person" : "Doc", table);
      cells.addAll(select(connection, sql));
    }
    for (String[] cell : cells) {
      String value =
          TARGETS.containsKey(cell[1]) ? tags.get(TARGETS.get(cell[1]) + cell[2]) : cell[2];
      tables.add(tags.get(cell[0]), cell[1], value);
      if (cell[1].equals("keeps")) {
        tables.add(value, "keepers", tags.get(cell[0]));
      } else if (cell[1].equals("parent")
          && cell[0].startsWith("Doc")
          && layout.key == Layout.Key.COLLECTION) {
        tables.add(value, "docs", tags.get(cell[0]));
      }
    }
    for (String[] entry :
        select(
            connection,
            "select entity_type, entity_id, route, subject, access from acl_permission")) {
      tables.entries.put(
          tags.get(entry[0] + entry[1]) + ' ' + entry[2] + ' ' + entry[3].replace(":", ""),
          entry[4].equals("1"));
    }
    return tables;
  }

  /** Without the links that Hibernate has deleted softly along with their kind of owner. */
  private static List<String[]> select(Connection connection, String sql) throws SQLException {
    List<String[]> rows = new ArrayList<>();
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet result = statement.executeQuery()) {
      int columns = result.getMetaData().getColumnCount();
      int deleted = 0;
      for (int i = 1; i <= columns; i++) {
        deleted = result.getMetaData().getColumnName(i).equalsIgnoreCase("deleted") ? i : deleted;
      }
      while (result.next()) {
        String[] row = new String[columns];

        for (int i = 0; i < columns; i++) {
          row[i] = result.getString(i + 1);
        }
        if (deleted == 0 || !result.getBoolean(deleted)) {
          rows.add(row);
        }
      }
    }
    return rows;
  }

  private void add(String tag, String attribute, String value) {
    if (tag != null && value != null) {
      rows.get(tag).computeIfAbsent(attribute, key -> new TreeSet<>()).add(value);
    }
  }

  Set<String> values(String tag, String attribute) {
    return rows.getOrDefault(tag, Map.of()).getOrDefault(attribute, Set.of());
  }

  /** Null if it has none. */
  String parent(String tag) {
    return values(tag, "parent").stream().findFirst().orElse(null);
  }
}
