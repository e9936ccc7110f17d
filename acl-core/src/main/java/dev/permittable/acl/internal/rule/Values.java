package dev.permittable.acl.internal.rule;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Date;
import java.util.Set;

/** Compares attribute values the way the databases do. */
public final class Values {
  private static final Set<Class<?>> NUMBERS =
      Set.of(
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Double.class,
          BigInteger.class,
          BigDecimal.class);
  private static final Set<Class<?>> TIMES =
      Set.of(
          Instant.class,
          OffsetDateTime.class,
          ZonedDateTime.class,
          LocalDateTime.class,
          LocalDate.class,
          Date.class,
          Timestamp.class);

  private Values() {}

  /** Float is left out: the databases widen it differently, so equal values could differ there. */
  public static boolean isNumber(Class<?> type) {
    return NUMBERS.contains(type);
  }

  public static boolean isTime(Class<?> type) {
    return TIMES.contains(type);
  }

  /** Whether values of these classes can be compared. */
  public static boolean fit(Class<?> one, Class<?> other) {
    return declared(one).isAssignableFrom(other)
        || declared(other).isAssignableFrom(one)
        || (isNumber(one) && isNumber(other));
  }

  /** An enum constant with a body has a class of its own. */
  private static Class<?> declared(Class<?> type) {
    Class<?> above = type.getSuperclass();
    return above != null && above.isEnum() ? above : type;
  }

  /** False for the infinities and for NaN, which compares with nothing. */
  public static boolean isFinite(Object value) {
    return !(value instanceof Double || value instanceof Float)
        || Double.isFinite(((Number) value).doubleValue());
  }

  public static BigDecimal decimal(Object number) {
    return new BigDecimal(number.toString());
  }

  /** The clock's time as a value of this class, to the microsecond that the databases keep. */
  static Object now(Clock clock, Class<?> type) {
    ZonedDateTime now = ZonedDateTime.now(clock).truncatedTo(ChronoUnit.MICROS);
    if (type == Instant.class) {
      return now.toInstant();
    } else if (type == OffsetDateTime.class) {
      return now.toOffsetDateTime();
    } else if (type == ZonedDateTime.class) {
      return now;
    } else if (type == LocalDateTime.class) {
      return now.toLocalDateTime();
    } else if (type == LocalDate.class) {
      return now.toLocalDate();
    } else if (Date.class.isAssignableFrom(type)) {
      return Timestamp.from(now.toInstant());
    }
    throw new IllegalArgumentException(
        type.getSimpleName() + " is not a time; compare now() with a date or timestamp");
  }

  @SuppressWarnings("unchecked") // Both sides are of one class, checked just before the cast.
  public static boolean compare(Object left, Operator operator, Object right) {
    if (!isFinite(left) || !isFinite(right)) {
      return left instanceof Number one
          && right instanceof Number other
          && !Double.isNaN(one.doubleValue())
          && !Double.isNaN(other.doubleValue())
          && operator.accepts(Double.compare(one.doubleValue(), other.doubleValue()));
    }
    Object one = normal(left);
    Object other = normal(right);
    if (!fit(one.getClass(), other.getClass())) {
      throw new IllegalArgumentException(
          "A rule compares a "
              + left.getClass().getSimpleName()
              + " with a "
              + right.getClass().getSimpleName()
              + "; give a value of the attribute's type");
    }
    if (one instanceof BigDecimal || isTime(one.getClass())) {
      return operator.accepts(((Comparable<Object>) one).compareTo(other));
    }
    if (operator != Operator.EQUAL) {
      throw new IllegalArgumentException(
          left.getClass().getSimpleName() + " has no order in rules; use is()");
    }
    return one.equals(other);
  }

  private static Object normal(Object value) {
    if (value instanceof Number) {
      return decimal(value);
    } else if (value instanceof OffsetDateTime time) {
      return time.toInstant();
    } else if (value instanceof ZonedDateTime time) {
      return time.toInstant();
    }
    return value instanceof Date time ? time.toInstant() : value;
  }
}
