package dev.permittable.acl.internal.time;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The instants at which entries and memberships end. */
public final class Ends {
  /** The last instant that every database can store. */
  public static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999999Z");

  private Ends() {}

  /** The end as it is stored, to the microsecond. */
  public static Instant checked(@Nullable Instant end) {
    if (end == null || end.isBefore(Instant.EPOCH) || end.isAfter(LATEST)) {
      throw new IllegalArgumentException(
          "The end is "
              + end
              + "; give an instant in the years 1970 to 9999, or leave it out for no end");
    }
    return end.truncatedTo(ChronoUnit.MICROS);
  }

  /** Whether something with this end, or with null for none, still counts at the clock's time. */
  public static boolean lasts(@Nullable Instant end, Clock clock) {
    return end == null || end.isAfter(clock.instant());
  }

  /** Whether one end comes before another, where null is never. */
  public static boolean isBefore(@Nullable Instant one, @Nullable Instant other) {
    return one != null && (other == null || one.isBefore(other));
  }
}
