package dev.permittable.acl.jpa.internal.declared;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Times what the library does. Thread-safe. */
public final class Meters {
  static final String SETTING = "permittable.meter_registry";

  /** Beyond this many timers, further routes count as one, since they may come from requests. */
  private static final int MOST_SERIES = 1000;

  /** One timer. A part that it lacks is {@code none}. */
  record Series(String name, String entity, String route, String outcome) {}

  private final @Nullable Function<Series, LongConsumer> timers;
  private final Map<Series, LongConsumer> known = new ConcurrentHashMap<>();

  /** Takes the value of the setting. Without Micrometer, no class that knows it is loaded. */
  Meters(@Nullable Object registry) {
    timers = registry != null || hasMicrometer() ? MicrometerTimers.on(registry) : null;
  }

  private static boolean hasMicrometer() {
    return Meters.class
            .getClassLoader()
            .getResource("io/micrometer/core/instrument/MeterRegistry.class")
        != null;
  }

  /** The moment to pass to {@link #stop}. */
  public long start() {
    return timers == null ? 0 : System.nanoTime();
  }

  public void stop(long start, String name, @Nullable String entity, String route, String outcome) {
    if (timers != null) {
      long took = System.nanoTime() - start;
      Series series =
          new Series(
              name,
              Objects.requireNonNullElse(entity, "none"),
              route.isEmpty() ? "none" : route,
              outcome);
      boolean fits = known.size() < MOST_SERIES || known.containsKey(series);
      known
          .computeIfAbsent(
              fits ? series : new Series(series.name, series.entity, "other", outcome), timers)
          .accept(took);
    }
  }
}
