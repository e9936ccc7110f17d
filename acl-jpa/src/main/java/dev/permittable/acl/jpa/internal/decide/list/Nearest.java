package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.rule.Operator;
import dev.permittable.acl.internal.rule.Values;
import dev.permittable.acl.jpa.internal.table.database.Vendor;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/**
 * An operand as the closest value that can be bound as an attribute's class, with no such value
 * lying between the two.
 *
 * @param excess the sign of that value minus the operand
 */
record Nearest(Object value, int excess) {
  /** Null for NaN, which compares with nothing. */
  static @Nullable Nearest to(Object operand, Class<?> type, Vendor vendor) {
    if (!(operand instanceof Number number)) {
      return vendor.keepsNanoseconds() ? new Nearest(operand, 0) : toMicroseconds(operand);
    } else if (Double.isNaN(number.doubleValue())) {
      return null;
    }
    BigDecimal exact =
        Values.isFinite(number)
            ? Values.decimal(number)
            : BigDecimal.TEN
                .pow(400)
                .multiply(BigDecimal.valueOf(Math.signum(number.doubleValue())));
    Object value = as(type, exact);
    return new Nearest(value, Values.decimal(value).compareTo(exact));
  }

  private static Object as(Class<?> type, BigDecimal exact) {
    if (type == Double.class) {
      return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, exact.doubleValue()));
    } else if (type == Long.class) {
      return within(exact, Long.MIN_VALUE, Long.MAX_VALUE);
    } else if (type == Integer.class) {
      return (int) within(exact, Integer.MIN_VALUE, Integer.MAX_VALUE);
    } else if (type == Short.class) {
      return (short) within(exact, Short.MIN_VALUE, Short.MAX_VALUE);
    } else if (type == Byte.class) {
      return (byte) within(exact, Byte.MIN_VALUE, Byte.MAX_VALUE);
    }
    return type == BigInteger.class ? exact.toBigInteger() : exact;
  }

  private static long within(BigDecimal exact, long least, long most) {
    return exact.max(BigDecimal.valueOf(least)).min(BigDecimal.valueOf(most)).longValue();
  }

  private static Nearest toMicroseconds(Object time) {
    if (time instanceof Timestamp stamp) {
      Nearest instant = toMicroseconds(stamp.toInstant());
      return new Nearest(Timestamp.from((Instant) instant.value()), instant.excess());
    } else if (time instanceof Temporal temporal
        && temporal.isSupported(ChronoField.NANO_OF_SECOND)) {
      int rest = temporal.get(ChronoField.NANO_OF_SECOND) % 1000;
      return new Nearest(temporal.minus(rest, ChronoUnit.NANOS), -rest);
    }
    return new Nearest(time, 0);
  }

  /** The operator that gives with this value what the given one does with the operand, if any. */
  @Nullable Operator adjust(Operator operator) {
    if (excess == 0) {
      return operator;
    }
    return switch (operator) {
      case EQUAL -> null;
      case LESS, AT_MOST -> excess > 0 ? Operator.LESS : Operator.AT_MOST;
      case GREATER, AT_LEAST -> excess > 0 ? Operator.AT_LEAST : Operator.GREATER;
    };
  }
}
