package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import dev.permittable.acl.jpa.internal.table.database.ApplicationTables;
import dev.permittable.acl.jpa.internal.table.database.ColumnType;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.CustomType;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** The column of a basic attribute, and what its converter makes of the values there. */
public final class ValueColumn {
  private final BasicValuedModelPart part;
  private final JdbcMapping mapping;

  ValueColumn(BasicValuedModelPart part) {
    this.part = part;
    mapping = part.getJdbcMapping();
  }

  public boolean isLargeObjectOrDocument() {
    int code = mapping.getJdbcType().getDefaultSqlTypeCode();
    return mapping.getJdbcType().isLob() || code == SqlTypes.JSON || code == SqlTypes.SQLXML;
  }

  public boolean hasTextType() {
    return mapping.getJdbcType().isString();
  }

  /** Whether the column's type has a date or a time of day, and not both. */
  public boolean hasHalfATimestamp() {
    int code = mapping.getJdbcType().getDdlTypeCode();
    return SqlTypes.hasTimePart(code) != SqlTypes.hasDatePart(code);
  }

  /** What the column holds where the database shows this text. */
  public Object parse(String stored) {
    return mapping.getJdbcJavaType().fromString(stored);
  }

  public boolean isConverted() {
    return mapping.getValueConverter() != null;
  }

  /** Whether code of the application reads and binds the column, in ways that cannot be seen. */
  public boolean hasUserType() {
    return mapping instanceof CustomType;
  }

  /** The class of what the column holds, after any converter. */
  public Class<?> storedClass() {
    return mapping.getJdbcJavaType().getJavaTypeClass();
  }

  public boolean holdsText() {
    return storedClass() == String.class || storedClass() == Character.class;
  }

  public @Nullable Object toStored(@Nullable Object value) {
    return mapping.convertToRelationalValue(value);
  }

  public @Nullable Object toValue(@Nullable Object stored) {
    return mapping.convertToDomainValue(stored);
  }

  /** What an attribute that is null in memory holds once it is stored and loaded again. */
  public @Nullable Object storedNull() {
    try {
      return isConverted() ? toValue(toStored(null)) : null;
    } catch (RuntimeException notStorable) {
      return null;
    }
  }

  /** Null for a formula, which has no table of its own to ask about. */
  public @Nullable String table() {
    return part.isFormula() ? null : part.getContainingTableExpression();
  }

  /** The column, as read through {@link ApplicationTables#ALIAS}. */
  public String expression() {
    return Restrictions.expression(part);
  }

  public ColumnType type(Jdbc jdbc) {
    String table = table();
    return table == null ? ColumnType.PLAIN : jdbc.typeOf(table, expression());
  }

  /** A value as rules compare it: text without the padding of a {@code char(n)} column. */
  public Object unpadded(Object value, Jdbc jdbc) {
    return value instanceof String text && text.endsWith(" ") && !isConverted()
        ? type(jdbc).unpadded(text)
        : value;
  }

  /**
   * Whether neither a converter nor a type of the application's stands between it and its value.
   */
  public boolean isPlain() {
    return !isConverted() && !hasUserType();
  }

  /** Whether equal values of the two are equal in SQL. */
  public boolean isStoredLike(ValueColumn other) {
    return isPlain()
        && other.isPlain()
        && (storedClass() == String.class || sqlType() == other.sqlType());
  }

  private int sqlType() {
    return part.getJdbcMapping().getJdbcType().getDefaultSqlTypeCode();
  }
}
