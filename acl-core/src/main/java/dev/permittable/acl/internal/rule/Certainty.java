package dev.permittable.acl.internal.rule;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What can be said of a rule before looking at any entity. */
public enum Certainty {
  NEVER,
  DEPENDS,
  ALWAYS;

  public static Certainty of(Condition rule, Facts facts) {
    if (rule instanceof Condition.OnActor onActor) {
      return facts.holds(onActor, false) ? ALWAYS : facts.holds(onActor, true) ? DEPENDS : NEVER;
    } else if (rule instanceof Condition.ActorIs || rule instanceof Condition.Self) {
      return facts.subject() == null ? NEVER : DEPENDS;
    } else if (rule instanceof Condition.Labelled labelled) {
      return of(labelled.inner(), facts);
    } else if (rule instanceof Condition.Via via) {
      return of(via.inner(), facts) == NEVER ? NEVER : DEPENDS;
    } else if (rule instanceof Condition.Not not) {
      return switch (of(not.inner(), facts)) {
        case NEVER -> ALWAYS;
        case DEPENDS -> DEPENDS;
        case ALWAYS -> NEVER;
      };
    }
    Stream<Certainty> parts = rule.parts().stream().map(part -> of(part, facts));
    Comparator<Certainty> order = Comparator.naturalOrder();
    return (rule instanceof Condition.All ? parts.min(order) : parts.max(order)).orElse(DEPENDS);
  }

  /** Whether the rule looks at the entity at all. */
  public static boolean needsEntity(Condition rule) {
    return rule.flattened()
        .anyMatch(
            part ->
                part instanceof Condition.OnPath
                    || part instanceof Condition.Custom
                    || part instanceof Condition.Self
                    || part instanceof Condition.Allowed);
  }

  /** The attributes of the actor's entity that this very condition reads. */
  public static Stream<List<String>> actorPaths(Condition rule) {
    if (rule instanceof Condition.ActorHas own) {
      return Stream.concat(Stream.of(own.test().path()), actorPaths(own.test()));
    }
    return rule instanceof Condition.Compare compare
            && compare.operand() instanceof Operand.OfActor attribute
        ? Stream.of(attribute.path())
        : Stream.of();
  }

  /** Whether this very condition, apart from those inside it, may depend on who asks. */
  public static boolean needsActor(Condition rule) {
    return rule instanceof Condition.OnActor
        || rule instanceof Condition.ActorIs
        || rule instanceof Condition.Self
        || rule instanceof Condition.Allowed
        || rule instanceof Condition.Custom
        || (rule instanceof Condition.Compare compare
            && compare.operand() instanceof Operand.OfActor);
  }

  /** Whether this very condition runs Java or another decision, and so may read anything. */
  public static boolean isOpaque(Condition rule) {
    return rule instanceof Condition.Custom
        || rule instanceof Condition.ActorInJava
        || rule instanceof Condition.Allowed;
  }
}
