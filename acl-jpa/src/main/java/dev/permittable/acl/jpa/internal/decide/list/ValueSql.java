package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.rule.Operator;
import dev.permittable.acl.internal.rule.Values;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.ValueColumn;
import dev.permittable.acl.jpa.internal.table.database.ColumnType;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import java.util.List;
import java.util.Objects;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** Compares a basic attribute in SQL just as a check compares its loaded value, or refuses to. */
record ValueSql(Jdbc jdbc, StoredCodes codes) {
  /**
   * An attribute in a query.
   *
   * @param doubt what a comparison counts as where the stored value cannot be interpreted
   */
  record Target(String name, AttributePath path, QueryEntity row, Path<?> value, boolean doubt) {
    ValueColumn column() {
      return Objects.requireNonNull(path.column());
    }

    /** The test where the column holds a value, and otherwise the answer for null. */
    Sql orIfNull(Sql test, boolean ifNull) {
      return ifNull
          ? Sql.of("? is null", value).or(test)
          : Sql.of("? is not null", value).and(test);
    }
  }

  static IllegalStateException refusal(String attribute, String cause) {
    return new IllegalStateException(
        "A list cannot be filtered by a rule on "
            + Names.quote(attribute)
            + ", because "
            + cause
            + ", so SQL cannot compare it as a check does. Compare another attribute, give the rule a"
            + " predicate of its own with SqlRules, or use filter() on loaded entities");
  }

  Sql isSet(Target target) {
    return target.column().isConverted()
        ? new ConvertedSql(this, target).isSet()
        : target.orIfNull(Sql.TRUE, false);
  }

  /** The condition that the attribute compares so with one of the operands. */
  Sql compare(Target target, Operator operator, List<Object> operands) {
    ValueColumn column = target.column();
    if (column.hasUserType() && !column.isConverted()) {
      throw refusal(target.name(), "a UserType reads its column");
    } else if (column.isLargeObjectOrDocument()) {
      throw refusal(target.name(), "it is stored as a large object or a document");
    } else if (column.isConverted()) {
      return new ConvertedSql(this, target).isOneOf(operands);
    }
    return target.orIfNull(
        Sql.any(operands.stream().map(operand -> plain(target, operator, operand)).toList()),
        false);
  }

  /** The same for two attributes, which start-up has found to be stored alike. */
  Sql pair(Target one, Operator operator, Target other) {
    Class<?> type = one.path().endClass();
    if (one.path().column() == null) {
      return one.row().isSame(other.row());
    } else if (one.column().isLargeObjectOrDocument() || other.column().isLargeObjectOrDocument()) {
      throw refusal(one.name(), "it is stored as a large object or a document");
    }
    Sql test;
    if (type == String.class || type == Character.class) {
      test = Sql.of("? = ?", exactText(one), exactText(other));
    } else if (type == Boolean.class) {
      test = Sql.of("(?) = (?)", plain(one, operator, true), plain(other, operator, true));
    } else {
      test = Sql.of("? " + symbol(operator) + " ?", one.value(), other.value());
    }
    if (type == Double.class) {
      test =
          test.and(Sql.of(jdbc.vendor().isNumber(), one.value()))
              .and(Sql.of(jdbc.vendor().isNumber(), other.value()));
    }
    return one.orIfNull(other.orIfNull(test, false), false);
  }

  private static String symbol(Operator operator) {
    return switch (operator) {
      case EQUAL -> "=";
      case LESS -> "<";
      case AT_MOST -> "<=";
      case GREATER -> ">";
      case AT_LEAST -> ">=";
    };
  }

  private Sql plain(Target target, Operator operator, Object operand) {
    Path<?> value = target.value();
    HibernateCriteriaBuilder builder = target.row().builder();
    if (operand instanceof String || operand instanceof Character) {
      return text(target, operand.toString());
    } else if (operand instanceof Boolean flag && !target.column().hasTextType()) {
      // A numeric column is read as true for anything but 0.
      return target
          .row()
          .bound(flag ? builder.notEqual(value, false) : builder.equal(value, false));
    } else if (!Values.isNumber(target.path().endClass())
        && !Values.isTime(target.path().endClass())) {
      return target.row().bound(builder.equal(value, operand));
    }
    Nearest nearest = Nearest.to(operand, target.path().endClass(), jdbc.vendor());
    Operator adjusted = nearest == null ? null : nearest.adjust(operator);
    if (nearest == null || adjusted == null) {
      return Sql.FALSE;
    }
    Sql ordered = target.row().bound(ordered(builder, value, adjusted, nearest.value()));
    return nearest.value() instanceof Double
        ? ordered.and(Sql.of(jdbc.vendor().isNumber(), value))
        : ordered;
  }

  /** The condition that the column holds just this text, whatever its collation. */
  Sql text(Target target, String text) {
    ColumnType type = target.column().type(jdbc);

    Sql exact = Sql.of("? = ?", exactText(target), type.unpadded(text));
    // The column's own comparison is what an index can serve.
    return type.kind() == ColumnType.Kind.VARYING || type.kind() == ColumnType.Kind.PADDED
        ? Sql.of("? = " + jdbc.vendor().textParameter(type), target.value(), text).and(exact)
        : exact;
  }

  /** The column's text without padding, to be compared byte for byte. */
  Sql exactText(Target target) {
    boolean padded = target.column().type(jdbc).kind() == ColumnType.Kind.PADDED;
    return Sql.of(jdbc.vendor().exactText(padded ? "rtrim(?)" : "?"), target.value());
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // The operand is of the attribute's own class.
  private static Predicate ordered(
      CriteriaBuilder builder, Expression value, Operator operator, Object operand) {
    Comparable other = (Comparable) operand;
    return switch (operator) {
      case EQUAL -> builder.equal(value, other);
      case LESS -> builder.lessThan(value, other);
      case AT_MOST -> builder.lessThanOrEqualTo(value, other);
      case GREATER -> builder.greaterThan(value, other);
      case AT_LEAST -> builder.greaterThanOrEqualTo(value, other);
    };
  }
}
