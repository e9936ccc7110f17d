package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Vendor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import org.hibernate.SharedSessionContract;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * Turns the ids of one hierarchy into text and back. A single column is its plain text. Several are
 * sorted by attribute name and joined with commas, with {@code %} and {@code ,} escaped as in a
 * URL, so distinct ids never share a text.
 */
public final class IdCodec {
  private final EntityIdentifierMapping mapping;
  private final List<IdPart> parts;
  private final boolean basic;
  private final boolean hasText;

  public IdCodec(EntityPersister root) {
    mapping = root.getIdentifierMapping();
    basic = mapping instanceof BasicValuedModelPart;
    List<List<String>> paths = new ArrayList<>();
    addIdPaths(mapping, List.of(), paths);
    List<IdPart> found = new ArrayList<>();
    mapping.forEachSelectable(
        (index, column) ->
            found.add(IdPart.of(paths.get(found.size()), found.size(), column.getJdbcMapping())));
    parts =
        found.stream().sorted(Comparator.comparing(part -> String.join(".", part.path()))).toList();
    hasText = parts.stream().anyMatch(IdPart::isText);
  }

  private static void addIdPaths(
      EntityIdentifierMapping id, List<String> prefix, List<List<String>> paths) {
    if (id instanceof NonAggregatedIdentifierMapping idClass) {
      addEmbeddedPaths(idClass.getVirtualIdEmbeddable(), prefix, paths);
    } else {
      addPaths(id, ColumnHolder.joined(prefix, List.of(id.getAttributeName())), paths);
    }
  }

  private static void addPaths(ModelPart part, List<String> path, List<List<String>> paths) {
    if (part instanceof EntityValuedModelPart association) {
      addIdPaths(association.getEntityMappingType().getIdentifierMapping(), path, paths);
    } else if (part instanceof EmbeddableValuedModelPart embedded) {
      addEmbeddedPaths(embedded.getEmbeddableTypeDescriptor(), path, paths);
    } else {
      paths.add(path);
    }
  }

  private static void addEmbeddedPaths(
      EmbeddableMappingType type, List<String> prefix, List<List<String>> paths) {
    type.forEachAttributeMapping(
        attribute ->
            addPaths(
                attribute,
                ColumnHolder.joined(prefix, List.of(attribute.getAttributeName())),
                paths));
  }

  public List<IdPart> parts() {
    return parts;
  }

  public boolean hasText() {
    return hasText;
  }

  /** The id as text, or null if it or a part of it is not set. */
  public @Nullable String format(@Nullable Object id, SharedSessionContract session) {
    if (id == null) {
      return null;
    }
    if (basic && parts.get(0).mapping().getValueConverter() == null) {
      return parts.get(0).format(id);
    }
    List<@Nullable Object> columns = new ArrayList<>();
    mapping.breakDownJdbcValues(
        id,
        (index, value, column) -> columns.add(value),
        (SharedSessionContractImplementor) session);
    List<Object> values = new ArrayList<>();
    for (IdPart part : parts) {
      Object value = columns.get(part.position());
      if (value == null) {
        return null;
      }
      values.add(value);
    }
    return format(values);
  }

  /** The text of an id whose parts a query selected, in the order of {@link #parts}. */
  public String formatDomain(List<Object> selected) {
    List<Object> values = new ArrayList<>();
    parts.forEach(
        part -> values.add(part.mapping().convertToRelationalValue(selected.get(values.size()))));
    return format(values);
  }

  String format(List<Object> values) {
    if (parts.size() == 1) {
      return parts.get(0).format(values.get(0));
    }
    StringJoiner text = new StringJoiner(",");
    for (int i = 0; i < parts.size(); i++) {
      text.add(parts.get(i).format(values.get(i)).replace("%", "%25").replace(",", "%2C"));
    }
    return text.toString();
  }

  /** The value of each part, or null if the text is no id of this type. */
  public @Nullable List<Object> parse(String text) {
    List<String> pieces =
        parts.size() == 1
            ? List.of(text)
            : Arrays.stream(text.split(",", -1))
                .map(piece -> piece.replace("%2C", ",").replace("%25", "%"))
                .toList();
    if (pieces.size() != parts.size()
        || text.length() > Names.ID_LENGTH
        || text.indexOf('\0') >= 0) {
      return null;
    }
    List<Object> values = new ArrayList<>();
    try {
      for (int i = 0; i < parts.size(); i++) {
        values.add(Objects.requireNonNull(parts.get(i).parse(pieces.get(i))));
      }
    } catch (RuntimeException malformed) {
      return null;
    }
    return values;
  }

  /** The id itself if it is one plain value, and otherwise null. */
  public @Nullable Object parseBasic(String text) {
    List<Object> values = basic ? parse(text) : null;
    return values == null ? null : parts.get(0).toDomain(values.get(0));
  }

  /** The text as {@link #format} spells it ({@code 007} is {@code 7}), or null if it is no id. */
  public @Nullable String canonical(String text) {
    List<Object> values = parse(text);
    return values == null ? null : format(values);
  }

  /** SQL for the id's text, from an expression for each part. */
  public Sql formatSql(Vendor vendor, Function<IdPart, Object> column) {
    List<Sql> pieces = new ArrayList<>();
    for (IdPart part : parts) {
      String text = vendor.exactText(part.formatSql(vendor));
      boolean escape = parts.size() > 1 && part.isText();
      pieces.add(
          Sql.repeating(
              escape ? "replace(replace(" + text + ", '%', '%25'), ',', '%2C')" : text,
              column.apply(part)));
    }
    return parts.size() == 1 ? pieces.get(0) : Sql.of("concat(?)", Sql.join(", ',', ", pieces));
  }
}
