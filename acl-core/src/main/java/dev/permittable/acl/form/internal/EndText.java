package dev.permittable.acl.form.internal;

import dev.permittable.acl.internal.time.Ends;
import java.text.Normalizer;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Ends as people read and type them.
 *
 * @param clock gives the zone, and the time before which no end is accepted
 */
public record EndText(Clock clock) {
  private static final DateTimeFormatter MINUTES =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm", Locale.ROOT);
  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  public String zone() {
    return clock.getZone().normalized().equals(ZoneOffset.UTC) ? "UTC" : clock.getZone().getId();
  }

  /** The value of an input of the type datetime-local, which has no seconds. */
  public String input(@Nullable Instant end) {
    return end == null ? "" : MINUTES.format(end.atZone(clock.getZone()));
  }

  /** A browser would empty a date's input of other text, and saving again would then set no end. */
  public Html field(Html attributes, String value) {
    boolean fits =
        value.isEmpty() || parse(value).map(this::input).filter(value::equals).isPresent();
    return Html.of(
        "<input type='{}'{} value='{}'>", fits ? "datetime-local" : "text", attributes, value);
  }

  /** Such as {@code 2030-01-04 17:00 UTC}. */
  public String text(Instant time) {
    return SECONDS.format(time.atZone(clock.getZone())).replaceFirst(":00$", "") + ' ' + zone();
  }

  /**
   * A date with a time, in the clock's zone unless it names an offset. A date alone is not read,
   * since it could mean either end of the day.
   */
  public Optional<Instant> parse(String typed) {
    String text =
        Normalizer.normalize(Typed.trim(typed), Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
    String suffix = ' ' + zone().toUpperCase(Locale.ROOT);
    String bare = text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
    try {
      var time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              bare.replaceFirst(" +", "T")
                  .replaceFirst("(T[0-9:.]+[+-][0-9]{2})([0-9]{2})$", "$1:$2"),
              OffsetDateTime::from,
              LocalDateTime::from);
      Instant end =
          Instant.from(time instanceof LocalDateTime local ? local.atZone(clock.getZone()) : time);
      return Optional.of(Ends.checked(end));
    } catch (DateTimeException | IllegalArgumentException unreadable) {
      return Optional.empty();
    }
  }

  public boolean hasPassed(Instant end) {
    return !Ends.lasts(end, clock);
  }
}
