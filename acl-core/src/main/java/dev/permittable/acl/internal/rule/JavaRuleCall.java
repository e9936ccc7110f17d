package dev.permittable.acl.internal.rule;

import dev.permittable.acl.rule.Outcome;
import dev.permittable.acl.rule.RuleContext;
import java.util.Map;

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
    return guarded(
        rule.name(),
        () -> rule.test().apply(new JavaRuleCall<>(facts, rule.type().cast(entity), details)));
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
