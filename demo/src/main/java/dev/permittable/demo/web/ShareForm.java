package dev.permittable.demo.web;

import java.text.Normalizer;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/**
 * What was typed: a username, a level and an optional end. Without a level, sharing stops.
 *
 * @param onward whether they may share it in turn
 */
public record ShareForm(
    @Nullable String person,
    @Nullable Level level,
    @Nullable String until,
    @Nullable Boolean onward) {
  /** Says what is wrong with the form, and how to mend it. */
  static final class Mistyped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Mistyped(String message) {
      super(message);
    }
  }

  String username() {
    return tidy(person);
  }

  /** In the clock's zone, unless it names an offset. */
  @Nullable Instant end(Clock clock) {
    if (tidy(until).isEmpty()) {
      return null;
    }
    ZonedDateTime end;
    try {
      end =
          ZonedDateTime.parse(
              tidy(until).replace(' ', 'T'),
              DateTimeFormatter.ISO_DATE_TIME.withZone(clock.getZone()));
    } catch (DateTimeException unreadable) {
      throw new Mistyped("Give the end as a date with a time, such as 2030-01-04 17:00.");
    }
    if (!end.toInstant().isAfter(clock.instant()) || end.getYear() > 9998) {
      throw new Mistyped("Pick an end in the years to come, or leave it empty.");
    }
    return end.toInstant();
  }

  private static String tidy(@Nullable String typed) {
    return typed == null
        ? ""
        : Normalizer.normalize(typed, Normalizer.Form.NFKC).replaceAll("\\p{C}", "").strip();
  }
}
