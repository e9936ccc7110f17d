package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.rule.Operator;
import dev.permittable.acl.internal.rule.Values;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.ValueColumn;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tests an attribute that has a converter. A check sees what the converter reads, so this has to
 * find the stored values that are read as the operand, null among them.
 */
record ConvertedSql(ValueSql values, ValueSql.Target target) {
  private static final Object UNREADABLE = new Object();

  Sql isSet() {
    if (hasFewValues()) {
      return byCode(Objects::nonNull);
    }
    ValueColumn column = target.column();
    List<Object> blanks = new ArrayList<>();
    Object forNull = attempt(() -> column.toStored(null));
    if (forNull != null && forNull != UNREADABLE && read(forNull) == null) {
      if (!Objects.deepEquals(forNull, column.toStored(null))) {
        throw ValueSql.refusal(target.name(), "its converter stores null differently each time");
      }
      blanks.add(forNull);
    }
    if (column.storedClass() == String.class && read("") == null) {
      blanks.add("");
    }
    Sql blank =
        Sql.any(
            blanks.stream()
                .distinct()
                .map(
                    stored ->
                        column.holdsText()
                            ? text(stored.toString(), null)
                            : Sql.of("? = ?", target.value(), stored))
                .toList());
    return target.orIfNull(blank.not(), ifNull(Objects::nonNull));
  }

  Sql isOneOf(List<Object> operands) {
    java.util.function.Predicate<@Nullable Object> test =
        value ->
            value != null
                && operands.stream()
                    .anyMatch(operand -> Values.compare(value, Operator.EQUAL, operand));
    return hasFewValues()
        ? byCode(test)
        : target.orIfNull(Sql.any(operands.stream().map(this::is).toList()), ifNull(test));
  }

  private Sql is(Object operand) {
    ValueColumn column = target.column();
    Object stored = stored(operand);
    if (!isReadAs(stored, operand)) {
      throw ValueSql.refusal(
          target.name(), "its converter reads " + Names.quote(operand) + " back as another value");
    } else if (stored == null) {
      return Sql.FALSE;
    } else if (column.holdsText()) {
      return text(stored.toString(), operand);
    } else if (stored instanceof BigDecimal number && !isReadAs(atColumnScale(number), operand)) {
      return Sql.FALSE;
    }
    return target.row().bound(target.row().builder().equal(target.value(), operand));
  }

  private BigDecimal atColumnScale(BigDecimal number) {
    int scale = target.column().type(values.jdbc()).scale();
    return scale < 0 ? number : number.setScale(scale, RoundingMode.HALF_UP);
  }

  /** A converter that ignores case or surrounding spaces as it reads shows that on a sample. */
  private Sql text(String stored, @Nullable Object value) {
    String upper = stored.toUpperCase(Locale.ROOT);
    String otherCase = upper.equals(stored) ? stored.toLowerCase(Locale.ROOT) : upper;
    boolean string = target.column().storedClass() == String.class;
    boolean anyCase = string && !otherCase.equals(stored) && isReadAs(otherCase, value);
    boolean trims = string && isReadAs(" " + stored + " ", value);
    if (!anyCase && !trims) {
      return values.text(target, stored);
    }
    String form = trims ? "trim(?)" : "?";
    String loose = values.jdbc().vendor().exactText(anyCase ? "lower(" + form + ")" : form);
    return Sql.of(loose + " = " + loose, target.value(), stored);
  }

  private boolean hasFewValues() {
    Class<?> type = target.path().endClass();
    Class<?> stored = target.column().storedClass();
    return (type.isEnum() || type == Boolean.class)
        && (target.column().holdsText()
            || Set.of(Byte.class, Short.class, Integer.class, Long.class).contains(stored));
  }

  /** Old data may hold codes that the converter still reads, but no longer writes. */
  private Sql byCode(java.util.function.Predicate<@Nullable Object> test) {
    ValueColumn column = target.column();
    Class<?> type = target.path().endClass();
    Map<String, @Nullable Object> meanings = new TreeMap<>();

    for (Object value : type.isEnum() ? type.getEnumConstants() : new Object[] {true, false}) {
      Object stored = stored(value);
      if (stored != null) {
        meanings.put(column.type(values.jdbc()).unpadded(stored.toString()), read(stored));
      }
    }
    for (String code : values.codes().of(values.jdbc(), column)) {
      if (!meanings.containsKey(code)) {
        meanings.put(code, attempt(() -> column.toValue(column.parse(code))));
      }
    }
    // Only the codes that settle the doubt are listed, so any other leaves the row out.
    List<Object> settling = new ArrayList<>();
    meanings.forEach(
        (code, value) -> {
          if (value != UNREADABLE && test.test(value) != target.doubt()) {
            settling.add(column.holdsText() ? code : Long.valueOf(code));
          }
        });
    Sql among =
        settling.isEmpty()
            ? Sql.FALSE
            : Sql.of(
                "? in (?)",
                column.holdsText() ? values.exactText(target) : target.value(),
                Sql.join(", ", settling));
    return target.orIfNull(target.doubt() ? among.not() : among, ifNull(test));
  }

  private boolean ifNull(java.util.function.Predicate<@Nullable Object> test) {
    Object value = read(null);
    return value == UNREADABLE ? target.doubt() : test.test(value);
  }

  private @Nullable Object stored(Object value) {
    Object stored = target.column().toStored(value);
    if (!Objects.deepEquals(stored, target.column().toStored(value))) {
      throw ValueSql.refusal(
          target.name(), "its converter stores the same value differently each time");
    }
    return stored;
  }

  private boolean isReadAs(@Nullable Object stored, @Nullable Object wanted) {
    Object value = read(stored);
    return (value == null || wanted == null)
        ? value == wanted
        : (value != UNREADABLE && Values.compare(value, Operator.EQUAL, wanted));
  }

  private @Nullable Object read(@Nullable Object stored) {
    return attempt(() -> target.column().toValue(stored));
  }

  /** A converter may refuse what it never wrote. */
  private static @Nullable Object attempt(Supplier<@Nullable Object> conversion) {
    try {
      return conversion.get();
    } catch (RuntimeException refused) {
      return UNREADABLE;
    }
  }
}
