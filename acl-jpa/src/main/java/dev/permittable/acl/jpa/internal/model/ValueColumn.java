package dev.permittable.acl.jpa.internal.model;

import dev.permittable.acl.jpa.internal.id.Restrictions;
import dev.permittable.acl.jpa.internal.sql.ApplicationTables;
import dev.permittable.acl.jpa.internal.sql.ColumnType;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.CustomType;
import org.jspecify.annotations.Nullable;

/** The column of a basic attribute, and what its converter makes of the values there. */
public final class ValueColumn {
  private final BasicValuedModelPart part;
  private final JdbcMapping mapping;

  ValueColumn(BasicValuedModelPart part) {
    this.part = part;
    mapping = part.getJdbcMapping();
  }

  public JdbcMapping mapping() {
    return mapping;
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
}
