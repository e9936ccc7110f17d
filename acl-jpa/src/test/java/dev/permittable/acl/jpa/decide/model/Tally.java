package dev.permittable.acl.jpa.decide.model;

import java.util.List;
import java.util.Map;

/** Counts comparisons: one is one answer of the library for an actor, a route and an entity. */
record Tally(Map<String, Long> counts) {
  private static final String WAY = "by ";
  private static final String ANSWER = "met ";

  void compared(String way) {
    counts.merge(WAY + way, 1L, Long::sum);
  }

  void met(Model.Answer answer) {
    counts.merge(ANSWER + (answer.allowed() ? "allow " : "deny ") + answer.cause(), 1L, Long::sum);
  }

  void timePassed(boolean changedTheAnswer) {
    counts.merge("answers that the clock changed", changedTheAnswer ? 1L : 0L, Long::sum);
  }

  /** A list was refused, which is no comparison. */
  void refused() {
    counts.merge("lists refused", 1L, Long::sum);
  }

  List<String> answersMet() {
    return counts.keySet().stream()
        .filter(key -> key.startsWith(ANSWER))
        .map(key -> key.substring(ANSWER.length()))
        .toList();
  }

  @Override
  public String toString() {
    long total =
        counts.entrySet().stream()
            .filter(count -> count.getKey().startsWith(WAY))
            .mapToLong(Map.Entry::getValue)
            .sum();
    return total + " comparisons " + counts;
  }
}
