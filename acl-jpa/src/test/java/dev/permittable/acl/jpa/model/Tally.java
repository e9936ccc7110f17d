package dev.permittable.acl.jpa.model;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Counts comparisons: one is one answer of the library for an actor, a route and an entity. */
final class Tally {
  private final Map<String, Long> byWay = new TreeMap<>();
  private final Map<String, Long> byAnswer = new TreeMap<>();

  void compared(String way) {
    byWay.merge(way, 1L, Long::sum);
  }

  void met(Model.Answer answer) {
    byAnswer.merge((answer.allowed() ? "allow " : "deny ") + answer.cause(), 1L, Long::sum);
  }

  Set<String> answersMet() {
    return byAnswer.keySet();
  }

  @Override
  public String toString() {
    return "%d comparisons %s; explained %s"
        .formatted(byWay.values().stream().mapToLong(Long::longValue).sum(), byWay, byAnswer);
  }
}
