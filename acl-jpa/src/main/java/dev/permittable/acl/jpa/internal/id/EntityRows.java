package dev.permittable.acl.jpa.internal.id;

import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hibernate.metamodel.mapping.TableDetails;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * Finds and locks the rows of one hierarchy in plain SQL. That sees what Hibernate hides, such as a
 * soft-deleted row, whose entries must stay.
 */
public final class EntityRows {
  private record Table(String name, List<String> columns) {
    Sql column(IdPart part) {
      return Sql.of(columns.get(part.position()));
    }
  }

  private final IdCodec ids;
  private final List<Table> tables;
  private volatile @Nullable Boolean lenient;

  /** Takes every concrete class of the hierarchy, since each may have a table of its own. */
  public EntityRows(IdCodec ids, List<EntityPersister> persisters) {
    this.ids = ids;
    this.tables =
        persisters.stream()
            .map(EntityPersister::getIdentifierTableDetails)
            .map(EntityRows::table)
            .distinct()
            .toList();
  }

  private static Table table(TableDetails details) {
    return new Table(
        details.getTableName(),
        details.getKeyDetails().getKeyColumns().stream()
            .map(TableDetails.KeyColumn::getColumnName)
            .toList());
  }

  /** Those of the ids that have a row, spelt exactly so. */
  public Set<String> existing(Jdbc jdbc, Collection<String> texts, String lock) {
    Set<String> found = new HashSet<>(stored(jdbc, texts, lock));
    found.retainAll(new HashSet<>(texts));
    return found;
  }

  /**
   * Whether the database matches text ids leniently, ignoring case, accents or padding. Hibernate
   * then keeps whatever spelling an entity was asked for by, which would miss its entries.
   */
  public boolean isLenient(Jdbc jdbc) {
    Boolean known = lenient;
    if (known == null) {
      known = false;
      for (Table table : tables) {
        for (IdPart part : ids.parts()) {
          known |=
              part.isText()
                  && !jdbc.texts(
                          Sql.of(
                              "select 1 from (select coalesce(min(?), 'a') v from "
                                  + table.name()
                                  + " where 1 = 0) probe"
                                  + " where v = 'A' or v = 'a ' or v = 'á' or v = 'ａ'",
                              table.column(part)))
                      .isEmpty();
        }
      }
      lenient = known;
    }
    return known;
  }

  /** The stored spelling of each id that matches one of these. */
  public List<String> stored(Jdbc jdbc, Collection<String> texts, String lock) {
    List<String> found = new ArrayList<>();
    for (List<String> chunk : Jdbc.chunks(new TreeSet<>(texts))) {
      for (Table table : tables) {
        Sql match = matching(jdbc, table, chunk);
        // On MariaDB a locking scan of a small table would lock all of it.
        String index = lock.isEmpty() || chunk.size() == 1 ? "" : jdbc.vendor().byPrimaryKey();
        if (!match.isFalse()) {
          found.addAll(
              jdbc.texts(
                  Sql.of(
                      "select ? from " + table.name() + index + " where ?" + lock,
                      ids.formatSql(jdbc.vendor(), table::column),
                      match)));
        }
      }
    }
    return found;
  }

  /** The condition that no row has this id. */
  public Sql missing(Jdbc jdbc, String text) {
    return Sql.all(
        tables.stream()
            .map(
                table ->
                    Sql.of(
                        "not exists (select 1 from " + table.name() + " where ? and ? = ?)",
                        matching(jdbc, table, List.of(text)),
                        ids.formatSql(jdbc.vendor(), table::column),
                        text))
            .toList());
  }

  private Sql matching(Jdbc jdbc, Table table, List<String> texts) {
    List<IdPart> parts = ids.parts();
    List<Sql> tuples = new ArrayList<>();
    for (String text : texts) {
      List<Object> values = ids.parse(text);
      if (values != null) {
        List<Object> bound = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
          bound.add(parts.get(i).bindable(values.get(i), jdbc.session()));
        }
        tuples.add(Sql.of("(?)", Sql.join(", ", bound)));
      }
    }
    return tuples.isEmpty()
        ? Sql.FALSE
        : Sql.of(
            "(?) in (?)",
            Sql.join(", ", parts.stream().map(table::column).toList()),
            Sql.join(", ", tuples));
  }
}
