package dev.permittable.acl.jpa.internal.table.database;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times as the tables hold them: in UTC, to the microsecond. */
public final class Times {
  private static final TimeZone UTC = TimeZone.getTimeZone(ZoneOffset.UTC);

  private Times() {}

  public static LocalDateTime stored(Instant instant) {
    return LocalDateTime.ofInstant(instant.truncatedTo(ChronoUnit.MICROS), ZoneOffset.UTC);
  }

  /**
   * A calendar is the one way that JDBC gives to name the zone. Some drivers pass a {@code
   * LocalDateTime}, and even text, through the zone of the JVM.
   */
  public static @Nullable Instant read(ResultSet row, int column) throws SQLException {
    Timestamp time = row.getTimestamp(column, new GregorianCalendar(UTC, Locale.ROOT));
    return time == null ? null : time.toInstant();
  }

  public static @Nullable LocalDateTime readStored(ResultSet row, int column) throws SQLException {
    Instant time = read(row, column);
    return time == null ? null : stored(time);
  }

  /** An entry's or membership's row for {@link AclTable#withEnd}. */
  public static List<Object> withEnd(List<Object> row, Instant end) {
    return Stream.concat(row.stream(), Stream.of(stored(end))).toList();
  }

  /** The condition that an entry or membership has not ended. */
  public static Sql lasts(LocalDateTime now) {
    return Sql.of("(expires_at is null or expires_at > ?)", now);
  }

  public static Sql hasEnded(LocalDateTime now) {
    return Sql.of("expires_at <= ?", now);
  }
}
