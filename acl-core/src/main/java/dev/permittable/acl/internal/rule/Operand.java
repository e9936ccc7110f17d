package dev.permittable.acl.internal.rule;

import dev.permittable.acl.internal.text.Names;
import java.time.Duration;
import java.util.List;

/** The other side of a comparison. */
public sealed interface Operand {
  /** A constant. */
  record Value(Object value) implements Operand {
    @Override
    public String toString() {
      return value instanceof String ? Names.quote(value) : Names.plain(value);
    }
  }

  /** An attribute of the actor's entity. */
  record OfActor(List<String> path) implements Operand {
    @Override
    public String toString() {
      return "the actor's " + String.join(".", path);
    }
  }

  /** The clock's time, moved by an offset. */
  record Now(Duration offset) implements Operand {
    @Override
    public String toString() {
      return offset.isZero()
          ? "now"
          : offset.isNegative() ? "now minus " + offset.negated() : "now plus " + offset;
    }
  }

  /** Another attribute of the same entity. */
  record OfEntity(List<String> path) implements Operand {
    @Override
    public String toString() {
      return String.join(".", path);
    }
  }

  /** What the caller has given the actor under a name. */
  record Argument(String name) implements Operand {
    @Override
    public String toString() {
      return "the argument " + name;
    }
  }
}
