package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import static dev.permittable.acl.jpa.internal.table.database.ApplicationTables.ALIAS;

import dev.permittable.acl.jpa.internal.table.database.ColumnType;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hibernate.metamodel.mapping.TableDetails;
import org.hibernate.persister.entity.EntityPersister;

/**
 * Finds and locks the rows of one hierarchy in plain SQL, where no filter, proxy or cache has a
 * say. That also sees a soft-deleted row, whose entries must stay.
 */
public final class EntityRows {
  private record IdTable(String name, List<String> columns) {
    String column(IdPart part) {
      return ALIAS + '.' + columns.get(part.position());
    }
  }

  private final IdCodec ids;
  private final Restrictions restrictions;
  private final List<IdTable> tables;

  /** Takes every concrete class of the hierarchy, since each may have a table of its own. */
  public EntityRows(
      EntityPersister root, Restrictions restrictions, List<EntityPersister> persisters) {
    ids = new IdCodec(root);
    this.restrictions = restrictions;
    tables =
        persisters.stream()
            .filter(persister -> !persister.isAbstract())
            .map(EntityPersister::getIdentifierTableDetails)
            .map(EntityRows::table)
            .distinct()
            .toList();
  }

  private static IdTable table(TableDetails details) {
    return new IdTable(
        details.getTableName(),
        details.getKeyDetails().getKeyColumns().stream()
            .map(TableDetails.KeyColumn::getColumnName)
            .toList());
  }

  public IdCodec ids() {
    return ids;
  }

  public Restrictions restrictions() {
    return restrictions;
  }

  /** The ids as this database holds them. */
  public IdColumns columns(Jdbc jdbc) {
    return new IdColumns(
        ids,
        jdbc.vendor(),
        part ->
            part.bindsText() && !tables.isEmpty()
                ? jdbc.typeOf(tables.get(0).name(), tables.get(0).column(part))
                : ColumnType.PLAIN);
  }

  /**
   * Whether the rows can be locked, which those of a view or a subselect cannot be relied on to.
   */
  public boolean canLock(Jdbc jdbc) {
    return tables.stream().noneMatch(table -> jdbc.isView(table.name()));
  }

  /** Those of the ids that have a row, spelt exactly so. */
  public Set<String> existing(Jdbc jdbc, Collection<String> texts) {
    Set<String> found = new HashSet<>(stored(jdbc, texts, "").keySet());
    found.retainAll(new HashSet<>(texts));
    return found;
  }

  /** The rows that match these ids as the database compares them, by their stored spelling. */
  public Map<String, RowState> stored(Jdbc jdbc, Collection<String> texts, String lock) {
    Map<String, RowState> found = new LinkedHashMap<>();
    for (List<String> chunk : Jdbc.chunks(new TreeSet<>(texts))) {
      // On MariaDB a locking scan of a small table would lock all of it.
      String index = lock.isEmpty() || chunk.size() == 1 ? "" : jdbc.vendor().byPrimaryKey();
      for (Sql select : selects(jdbc, chunk, "select ?, ?", index)) {
        jdbc.query(
                Sql.of("?" + lock, select),
                row -> Map.entry(row.getString(2), RowState.of(row.getInt(1))))
            .forEach(row -> found.put(row.getKey(), row.getValue()));
      }
    }
    return found;
  }

  /**
   * The statements that find these rows, one for each table.
   *
   * @param columns a select clause with one mark for a row's state and then one for its id
   */
  public List<Sql> selects(Jdbc jdbc, List<String> texts, String columns) {
    return selects(jdbc, texts, columns, "");
  }

  private List<Sql> selects(Jdbc jdbc, List<String> texts, String columns, String index) {
    List<Sql> selects = new ArrayList<>();
    for (IdTable table : tables) {
      Sql match = matching(jdbc, table, texts);
      if (!match.isFalse()) {
        selects.add(
            Sql.of(
                columns + " from ? where ?",
                restrictions.state(jdbc),
                text(jdbc, table),
                from(table, index),
                match));
      }
    }
    return selects;
  }

  /** The condition that no row has this id. */
  public Sql missing(Jdbc jdbc, String text) {
    return Sql.all(
        tables.stream()
            .map(
                table ->
                    Sql.of(
                        "not exists (select 1 from ? where ? and ? = ?)",
                        from(table, ""),
                        matching(jdbc, table, List.of(text)),
                        text(jdbc, table),
                        text))
            .toList());
  }

  /** Not a template, because a subselect is the application's own SQL. */
  private static Sql from(IdTable table, String index) {
    return new Sql(table.name() + ' ' + ALIAS + index, List.of());
  }

  private Sql text(Jdbc jdbc, IdTable table) {
    return ids.formatSql(jdbc.vendor(), part -> Sql.of(table.column(part)));
  }

  private Sql matching(Jdbc jdbc, IdTable table, List<String> texts) {
    return columns(jdbc)
        .among(
            ids.parts().stream().map(table::column).collect(Collectors.joining(", ")),
            texts,
            jdbc.session());
  }
}
