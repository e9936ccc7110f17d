package dev.permittable.acl.jpa.decide.model;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Chooses ends, and moves the library's clock past them. Rules keep a clock of their own. */
record TimeSteps(Steps steps) {
  static final Instant START = Instant.parse("2030-01-07T09:00:00Z");

  /** Null for none. Some have passed already, and many coincide. */
  Instant end() {
    Dice dice = steps.dice();
    return steps.mapping().has(Mapping.Trait.ENDS) && dice.oneIn(2)
        ? steps
            .clock()
            .instant()
            .truncatedTo(ChronoUnit.MICROS)
            .plus(dice.below(40) - 1L, ChronoUnit.MICROS)
        : null;
  }

  /**
   * Moves the clock onto, or just before, the next end that concerns an actor and a route. It
   * writes nothing, so that the session keeps all that it has read.
   */
  void tick(Who who, String route) {
    List<String> names = new ArrayList<>(steps.facts().rolesAndGroups(who));
    names.add(who.subject());
    names.add(Facts.EVERYONE);
    Instant next =
        steps.facts().ends.entrySet().stream()
            .filter(
                end ->
                    end.getKey() instanceof Facts.Entry entry
                        ? entry.route().equals(route) && names.contains(entry.subject())
                        : names.contains(((Facts.Link) end.getKey()).from()))
            .map(Map.Entry::getValue)
            .min(Comparator.naturalOrder())
            .orElse(steps.clock().instant().plusNanos(1500));
    steps.clock().set(next.minusNanos(steps.dice().oneIn(5) ? 1 : 0));
    steps.note("the time is", steps.clock().instant());
    settle();
  }

  void settle() {
    steps.facts().passTo(steps.clock().instant());
  }
}
