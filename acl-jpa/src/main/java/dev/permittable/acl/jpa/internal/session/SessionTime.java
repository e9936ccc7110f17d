package dev.permittable.acl.jpa.internal.session;

import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Judges the ends that a session reads, and makes it forget when the clock passes one. All that one
 * call reads is judged at one instant. A session that meets no end never asks the clock.
 */
public final class SessionTime {
  private final Clock clock;
  private final SessionMemory memory;
  private @Nullable Instant now;
  private TimeSpan unchanged = TimeSpan.ALWAYS;

  public SessionTime(Clock clock, SessionMemory memory) {
    this.clock = clock;
    this.memory = memory;
  }

  public Clock clock() {
    return clock;
  }

  /** Whether something with this end, or with null for none, still counts. */
  public boolean lasts(@Nullable Instant end) {
    if (end == null) {
      return true;
    }
    if (now == null) {
      now = clock.instant();
    }
    boolean lasts = end.isAfter(now);
    unchanged = unchanged.cutAt(end, lasts);
    return lasts;
  }

  /** Begins a call. */
  public void advance() {
    if (now != null) {
      now = clock.instant();
      if (!unchanged.contains(now)) {
        unchanged = TimeSpan.ALWAYS;
        memory.forget();
      }
    }
  }
}
