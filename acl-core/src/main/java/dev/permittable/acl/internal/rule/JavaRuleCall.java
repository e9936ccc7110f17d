package dev.permittable.acl.internal.rule;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.rule.Outcome;
import dev.permittable.acl.rule.RuleContext;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One call of a rule written in Java. */
record JavaRuleCall<T>(Facts facts, T entity, Map<String, Object> details)
    implements RuleContext<T> {
  static <T> Outcome run(
      Condition.Custom<T> rule, Facts facts, Object entity, Map<String, Object> details) {
    try {
      return Objects.requireNonNull(
          rule.test().apply(new JavaRuleCall<>(facts, rule.type().cast(entity), details)),
          "it returned null");
    } catch (RuntimeException failure) {
      throw new IllegalStateException(
          "The rule "
              + Names.quote(rule.name())
              + " threw, so there is no answer: "
              + Names.plain(failure),
          failure);
    }
  }

  @Override
  public @Nullable Object actor() {
    return facts.actorEntity();
  }

  @Override
  public @Nullable Subject subject() {
    return facts.subject();
  }

  @Override
  public boolean hasRole(String role) {
    return facts.hasRole(role);
  }

  @Override
  public Instant now() {
    return facts.clock().instant();
  }

  @Override
  public Map<String, Object> arguments() {
    return facts.arguments();
  }
}
