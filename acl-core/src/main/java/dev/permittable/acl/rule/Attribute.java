package dev.permittable.acl.rule;

import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Operand;
import dev.permittable.acl.internal.rule.Operator;
import dev.permittable.acl.internal.text.Names;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An attribute awaiting its comparison. The other side is a value, another attribute, {@link
 * Rules#argument}, {@link Rules#actorAttribute} or {@link Rules#now}. Text is compared exactly;
 * only numbers and times have an order. Immutable.
 */
public final class Attribute {
  private final Operand self;

  Attribute(Operand self) {
    this.self = self;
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
    if (self instanceof Operand.OfEntity own) {
      return Rules.not(new Condition.Present(own.path()));
    } else if (self instanceof Operand.OfActor actor) {
      return Rules.not(new Condition.ActorHas(new Condition.Present(actor.path())));
    }
    throw new IllegalArgumentException(
        self
            + " is tested for null, but a missing argument never allows; pass a value that stands for none");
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

  private Rule compare(Operator operator, @Nullable Object given) {
    if (given == null) {
      throw new IllegalArgumentException(
          (self instanceof Operand.OfEntity ? Names.quote(self) : self)
              + " is compared with null; use isNull()");
    }
    Operand other =
        given instanceof Attribute attribute
            ? attribute.self
            : given instanceof Operand operand ? operand : new Operand.Value(given);
    // The side that SQL has to read comes first, or else the one that needs the actor's entity.
    if (self instanceof Operand.OfEntity own) {
      return new Condition.Compare(own.path(), operator, other);
    } else if (other instanceof Operand.OfEntity own) {
      return new Condition.Compare(own.path(), operator.mirrored(), self);
    } else if (self instanceof Operand.OfActor actor) {
      return new Condition.ActorHas(new Condition.Compare(actor.path(), operator, other));
    } else if (other instanceof Operand.OfActor actor) {
      return new Condition.ActorHas(new Condition.Compare(actor.path(), operator.mirrored(), self));
    }
    return new Condition.ArgumentHas((Operand.Argument) self, operator, other);
  }
}
