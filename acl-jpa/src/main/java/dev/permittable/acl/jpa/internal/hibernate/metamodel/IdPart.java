package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.table.database.ColumnType;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Vendor;
import jakarta.persistence.criteria.Path;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.SharedSessionContract;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.converter.spi.BasicValueConverter;
import org.jspecify.annotations.Nullable;

/**
 * One column of an id. Its value is the relational one, after any converter.
 *
 * @param path the attributes that lead to it from the entity
 * @param position its place among the id's columns, in Hibernate's order
 */
public record IdPart(List<String> path, int position, JdbcMapping mapping, Kind kind) {
  /** How the column holds its value. */
  enum Kind {
    INTEGER,
    DECIMAL,
    TEXT,
    UUID_NATIVE,
    UUID_TEXT,
    UUID_BYTES,
    DATE,
    ENUM_NAME,
    ENUM_ORDINAL
  }

  private static final Set<Class<?>> INTEGERS =
      Set.of(Long.class, Integer.class, Short.class, Byte.class);

  static IdPart of(List<String> path, int position, JdbcMapping mapping) {
    Class<?> type = mapping.getJdbcJavaType().getJavaTypeClass();
    Kind kind = kindOf(type, mapping.getJdbcType().getDdlTypeCode());
    if (kind == null) {
      throw new IllegalArgumentException(
          "the id "
              + Names.quote(String.join(".", path))
              + " is a "
              + type.getSimpleName()
              + ", which cannot be a key of entries; use a whole number, String, UUID, LocalDate or enum");
    }
    return new IdPart(path, position, mapping, kind);
  }

  private static @Nullable Kind kindOf(Class<?> type, int code) {
    if (INTEGERS.contains(type) && SqlTypes.isIntegral(code)) {
      return Kind.INTEGER;
    } else if (Number.class.isAssignableFrom(type)
        && (SqlTypes.isIntegral(code) || SqlTypes.isNumericOrDecimal(code))) {
      return Kind.DECIMAL;
    } else if (type == UUID.class) {
      return SqlTypes.isBinaryType(code)
          ? Kind.UUID_BYTES
          : SqlTypes.isCharacterType(code) ? Kind.UUID_TEXT : Kind.UUID_NATIVE;
    } else if ((type == String.class || type == Character.class)
        && SqlTypes.isCharacterType(code)) {
      return Kind.TEXT;
    } else if (type.isEnum()) {
      return SqlTypes.isIntegral(code) ? Kind.ENUM_ORDINAL : Kind.ENUM_NAME;
    }
    return type == LocalDate.class ? Kind.DATE : null;
  }

  /** Whether the column's type and collation matter, because text is bound to it. */
  boolean bindsText() {
    return kind == Kind.TEXT || kind == Kind.UUID_TEXT;
  }

  public boolean isText() {
    return kind == Kind.TEXT;
  }

  public boolean isBinary() {
    return mapping.getJdbcType().isBinary();
  }

  /** This part of an entity in a query. */
  public Path<?> on(Path<?> entity) {
    return AttributePath.follow(entity, path);
  }

  @SuppressWarnings("EnumOrdinal") // The text follows what the column holds.
  String format(Object value) {
    if (value instanceof Enum<?> constant) {
      return kind == Kind.ENUM_ORDINAL ? Integer.toString(constant.ordinal()) : constant.name();
    }
    if (value instanceof BigDecimal decimal) {
      if (decimal.stripTrailingZeros().scale() > 0) {
        throw new IllegalArgumentException(
            "The id " + decimal + " has a fraction; entries need whole numbers");
      }
      return decimal.toBigInteger().toString();
    }
    return value.toString();
  }

  /** The value that the text stands for; throws a runtime exception if there is none. */
  Object parse(String text) {
    Class<?> type = mapping.getJdbcJavaType().getJavaTypeClass();
    if (kind == Kind.ENUM_ORDINAL) {
      return type.getEnumConstants()[Integer.parseInt(text)];
    }
    return kind == Kind.DECIMAL && type == BigDecimal.class
        ? new BigDecimal(new BigInteger(text))
        : mapping.getJdbcJavaType().fromString(text);
  }

  /** The value as a query parameter takes it. */
  @SuppressWarnings("unchecked") // The value came from this mapping's relational side.
  public Object toDomain(Object value) {
    var converter = (BasicValueConverter<Object, Object>) mapping.getValueConverter();
    return converter == null ? value : converter.toDomainValue(value);
  }

  @SuppressWarnings("unchecked") // The value came from this mapping's relational side.
  static Jdbc.Bindable bindable(JdbcMapping mapping, Object value, SharedSessionContract session) {
    return (statement, index) ->
        mapping
            .getJdbcValueBinder()
            .bind(statement, value, index, (SharedSessionContractImplementor) session);
  }

  /** SQL for what {@link #format} gives, with a mark for the column. */
  String formatSql(Vendor vendor) {
    return switch (kind) {
      case INTEGER, ENUM_ORDINAL -> vendor.plainNumber("?");
      case TEXT, UUID_NATIVE, DATE, ENUM_NAME -> "?";
      case DECIMAL -> "cast(? as decimal(65, 0))";
      case UUID_TEXT -> "lower(?)";
      case UUID_BYTES ->
          Stream.of("1, 8", "9, 4", "13, 4", "17, 4", "21, 12")
              .map(range -> "substring(" + vendor.bytesToHex("?") + ", " + range + ")")
              .collect(Collectors.joining(", '-', ", "concat(", ")"));
    };
  }

  /**
   * SQL for what {@link #parse} gives, so that the id's index can be used; null if there is none.
   */
  @Nullable String parseSql(Vendor vendor, String text, ColumnType column) {
    return switch (kind) {
      case INTEGER, ENUM_ORDINAL -> vendor.toNumber(text);
      case DECIMAL -> "cast(" + text + " as decimal(65, 0))";
      case TEXT, UUID_TEXT ->
          column.kind() == ColumnType.Kind.UUID
              ? "cast(" + text + " as uuid)"
              : vendor.applicationText(text, column);
      case UUID_NATIVE -> "cast(" + text + " as uuid)";
      case UUID_BYTES -> vendor.hexToBytes("replace(" + text + ", '-', '')");
      case DATE -> "cast(" + text + " as date)";
      case ENUM_NAME -> null;
    };
  }
}
