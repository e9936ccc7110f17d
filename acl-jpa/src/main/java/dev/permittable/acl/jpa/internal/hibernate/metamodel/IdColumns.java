package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import dev.permittable.acl.jpa.internal.table.database.ColumnType;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Vendor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.SharedSessionContract;
import org.jspecify.annotations.Nullable;

/** The ids of one hierarchy as a database holds them, whose text columns have ways of their own. */
public record IdColumns(IdCodec ids, Vendor vendor, Function<IdPart, ColumnType> types) {
  /**
   * Whether the database matches ids leniently, ignoring case, accents or padding. Hibernate then
   * keeps whatever spelling an entity was asked for by, which would miss its entries.
   */
  public boolean areLenient() {
    return ids.hasText() && ids.parts().stream().anyMatch(part -> types.apply(part).lenient());
  }

  public boolean arePadded() {
    return ids.parts().stream()
        .anyMatch(part -> types.apply(part).kind() == ColumnType.Kind.PADDED);
  }

  /** The id as the database spells it after storing it, for a column may pad or trim text. */
  public String spelt(String text) {
    List<Object> values = ids.hasText() ? ids.parse(text) : null;
    if (values == null) {
      return text;
    }
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) instanceof String piece) {
        values.set(i, types.apply(ids.parts().get(i)).spelt(piece));
      }
    }
    return ids.format(values);
  }

  /** Whether the columns could hold the id at all. */
  public boolean canHold(String text) {
    return parse(text) != null;
  }

  private @Nullable List<Object> parse(String text) {
    List<Object> values = ids.parse(text);
    for (int i = 0; values != null && i < values.size(); i++) {
      if (values.get(i) instanceof String piece
          && !types.apply(ids.parts().get(i)).accepts(piece)) {
        return null;
      }
    }
    return values;
  }

  /** The condition that some columns, separated by commas, hold one of these ids. */
  public Sql among(String columns, Collection<String> texts, SharedSessionContract session) {
    List<Sql> tuples =
        texts.stream().flatMap(text -> Stream.ofNullable(bound(text, session))).toList();
    return tuples.isEmpty()
        ? Sql.FALSE
        : Sql.of("(" + columns + ") in (?)", Sql.join(", ", tuples));
  }

  /** The id as a tuple of parameters, or null if the columns could not hold it. */
  private @Nullable Sql bound(String text, SharedSessionContract session) {
    List<Object> values = parse(text);
    if (values == null) {
      return null;
    }
    List<Sql> marks = new ArrayList<>();
    for (IdPart part : ids.parts()) {
      ColumnType type = types.apply(part);
      marks.add(
          Sql.of(
              type.kind() == ColumnType.Kind.UUID ? "cast(? as uuid)" : vendor.textParameter(type),
              IdPart.bindable(part.mapping(), values.get(marks.size()), session)));
    }
    return Sql.of("(?)", Sql.join(", ", marks));
  }

  /** SQL for the id's column from its text, or null if the id has no such form. */
  public @Nullable String parseSql(String text) {
    IdPart part = ids.parts().get(0);
    return ids.parts().size() == 1 ? part.parseSql(vendor, text, types.apply(part)) : null;
  }
}
