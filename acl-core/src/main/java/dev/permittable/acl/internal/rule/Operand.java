package dev.permittable.acl.internal.rule;

import dev.permittable.acl.internal.text.Names;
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

  /** The clock's time. */
  record Now() implements Operand {
    @Override
    public String toString() {
      return "now";
    }
  }
}
