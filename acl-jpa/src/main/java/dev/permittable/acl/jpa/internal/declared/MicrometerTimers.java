package dev.permittable.acl.jpa.internal.declared;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one class that knows Micrometer. */
final class MicrometerTimers {
  private MicrometerTimers() {}

  /** Takes a registry, a supplier that is asked when one is needed, or null for the global one. */
  static Function<Meters.Series, LongConsumer> on(@Nullable Object given) {
    if (given != null && !(given instanceof MeterRegistry || given instanceof Supplier)) {
      throw new IllegalArgumentException(
          "The setting "
              + Meters.SETTING
              + " is no MeterRegistry; pass an instance in the property map");
    }
    return series -> {
      Object found = given instanceof Supplier<?> later ? later.get() : given;
      Timer timer =
          (found instanceof MeterRegistry own ? own : Metrics.globalRegistry)
              .timer(
                  "permittable." + series.name(),
                  "entity",
                  series.entity(),
                  "route",
                  series.route(),
                  "outcome",
                  series.outcome());
      return nanos -> timer.record(nanos, TimeUnit.NANOSECONDS);
    };
  }
}
