package dev.permittable.acl.jpa.internal.session;

import java.time.Instant;

/** The time between two ends, in which what has been read stays as it is. */
public record TimeSpan(Instant from, Instant until) {
  public static final TimeSpan ALWAYS = new TimeSpan(Instant.MIN, Instant.MAX);

  /** The part of this span that lies before an end, or else the part from it on. */
  public TimeSpan cutAt(Instant end, boolean before) {
    return before
        ? new TimeSpan(from, end.isBefore(until) ? end : until)
        : new TimeSpan(end.isAfter(from) ? end : from, until);
  }

  public boolean contains(Instant time) {
    return !time.isBefore(from) && time.isBefore(until);
  }
}
