package dev.permittable.acl.rule;

import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Operand;
import dev.permittable.acl.internal.rule.Operator;
import dev.permittable.acl.internal.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An attribute awaiting its comparison. The other side is a value, {@link Rules#actorAttribute} or
 * {@link Rules#now}. Text is compared exactly; only numbers and times have an order. Immutable.
 */
public final class Attribute {
  private final List<String> path;

  private final Function<Condition.OnPath, Rule> applied;

  /** The function turns a test of the path into the rule about its owner. */
  Attribute(List<String> path, Function<Condition.OnPath, Rule> applied) {
    this.applied = applied;
    this.path = path;
  }

  /** The attribute equals the other side. */
  public Rule is(Object other) {
    return compare(Operator.EQUAL, other);
  }

  /** The attribute equals one of the others. */
  public Rule isOneOf(Object... others) {
    return Rules.any(Arrays.stream(others).map(this::is).toArray(Rule[]::new));
  }

  /** The attribute, or a step on the way to it, is null; a collection is empty. */
  public Rule isNull() {
    return Rules.not(applied.apply(new Condition.Present(path)));
  }

  /** The attribute is less than, or before, the other side. */
  public Rule lessThan(Object other) {
    return compare(Operator.LESS, other);
  }

  /** The attribute is less than or equal to the other side. */
  public Rule atMost(Object other) {
    return compare(Operator.AT_MOST, other);
  }

  /** The attribute is greater than, or after, the other side. */
  public Rule greaterThan(Object other) {
    return compare(Operator.GREATER, other);
  }

  /** The attribute is greater than or equal to the other side. */
  public Rule atLeast(Object other) {
    return compare(Operator.AT_LEAST, other);
  }

  private Rule compare(Operator operator, @Nullable Object other) {
    if (other == null) {
      throw new IllegalArgumentException(
          Names.quote(String.join(".", path)) + " is compared with null; use isNull()");
    }
    return applied.apply(
        new Condition.Compare(
            path, operator, other instanceof Operand operand ? operand : new Operand.Value(other)));
  }
}
