package dev.permittable.acl.jpa.model;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Chooses ends, and moves the library's clock past them. Rules keep a clock of their own. */
record TimeSteps(Steps steps) {
  static final Instant START = Instant.parse("2030-01-07T09:00:00Z");

  /** Null for none. A tick is a microsecond, so the clock often stops just on or before an end. */
  Instant end() {
    Dice dice = steps.dice();
    return steps.mapping().has(Mapping.Trait.ENDS) && dice.oneIn(2)
        ? steps.clock().instant().plus(dice.below(dice.oneIn(2) ? 6 : 60) - 1L, ChronoUnit.MICROS)
        : null;
  }

  /** Moves the clock and writes nothing, so that the session keeps all that it has read. */
  void tick() {
    steps.clock().set(steps.clock().instant().plusNanos(500L * (1 + steps.dice().below(8))));
    steps.note("the time is", steps.clock().instant());
    settle();
  }

  void settle() {
    steps.facts().passTo(steps.clock().instant());
  }
}
