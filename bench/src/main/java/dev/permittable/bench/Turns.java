package dev.permittable.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntConsumer;

/**
 * Times two ways of doing the same in turns, since the machine drifts more than they differ.
 *
 * @param baseline is given the number of the turn, from which both choose the same rows
 */
record Turns(String name, IntConsumer baseline, IntConsumer ours) {
  /** Hibernate is slow until it has run some ten thousand transactions. */
  private static final int WARM = 20_000;

  /** The medians of each comparison, after a first round of all that warms the JVM up. */
  static List<String> measure(List<Turns> all, double seconds) {

    all.forEach(turns -> turns.compare(seconds * 10 / Math.sqrt(all.size()), WARM));
    return all.stream().map(turns -> turns.compare(seconds * 2, Integer.MAX_VALUE)).toList();
  }

  private String compare(double seconds, int most) {
    Random random = new Random(1);
    List<Long> without = new ArrayList<>();
    List<Long> with = new ArrayList<>();
    long end = System.nanoTime() + (long) (seconds * 1e9);
    do {
      int turn = random.nextInt(Integer.MAX_VALUE);
      without.add(nanos(baseline, turn));
      with.add(nanos(ours, turn));
    } while (System.nanoTime() < end && with.size() < most);
    return String.format(
        Locale.ROOT,
        "%s: %.0f us against %.0f us, %.2f times as long",
        name,
        micros(with),
        micros(without),
        micros(with) / micros(without));
  }

  private static long nanos(IntConsumer work, int turn) {
    long start = System.nanoTime();
    work.accept(turn);
    return System.nanoTime() - start;
  }

  private static double micros(List<Long> nanos) {
    return nanos.stream().sorted().toList().get(nanos.size() / 2) / 1000.0;
  }

  /** Stops the run on a wrong answer. */
  static void expect(Object answer, Object expected) {
    if (!expected.equals(answer)) {
      throw new IllegalStateException("The answer was " + answer + " instead of " + expected);
    }
  }
}
