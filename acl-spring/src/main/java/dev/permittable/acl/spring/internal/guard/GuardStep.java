package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.Refusal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A requirement in its guard.
 *
 * @param response null unless the requirement has an answer of its own
 */
public record GuardStep(Requirement requirement, @Nullable RefusalChoice response) {
  /**
   * Outsiders are told 404 before anything can tell them 403. After that, whoever fails without an
   * entity being loaded must not learn which entities exist.
   */
  static final Comparator<GuardStep> ORDER =
      Comparator.comparing((GuardStep step) -> !step.hides())
          .thenComparing(step -> !step.requirement().variables().isEmpty());

  static GuardStep of(Requirement requirement, OnRefusal[] declared) {
    if (declared.length > 1) {
      throw new IllegalArgumentException(
          "\"onRefusal\" has " + declared.length + " answers; keep one");
    }
    return new GuardStep(requirement, declared.length == 0 ? null : RefusalChoice.of(declared[0]));
  }

  private boolean hides() {
    return response != null && response.answer() == Refusal.Answer.NOT_FOUND;
  }
}
