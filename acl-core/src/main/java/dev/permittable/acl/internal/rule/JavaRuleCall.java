package dev.permittable.acl.internal.rule;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.rule.Outcome;
import dev.permittable.acl.rule.RuleContext;
import java.util.Map;
import java.util.Objects;

/** One call of a rule written in Java. */
final class JavaRuleCall<T> extends RuleCall implements RuleContext<T> {
  private final T entity;
  private final Map<String, Object> details;

  private JavaRuleCall(Facts facts, T entity, Map<String, Object> details) {
    super(facts);
    this.entity = entity;
    this.details = details;
  }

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
  public T entity() {
    return entity;
  }

  @Override
  public Map<String, Object> details() {
    return details;
  }
}
