package dev.permittable.acl.internal.rule;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.rule.ActorContext;
import dev.permittable.acl.rule.Outcome;
import dev.permittable.acl.rule.Rule;
import dev.permittable.acl.rule.RuleContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A rule as data, which memory and SQL each render in their own way. */
public sealed interface Condition extends Rule {
  /** The conditions directly inside this one. */
  default List<Condition> parts() {
    return List.of();
  }

  /** This condition and all inside it. */
  default Stream<Condition> flattened() {
    return Stream.concat(Stream.of(this), parts().stream().flatMap(Condition::flattened));
  }

  /** Whether some part of it asks for the decision on a route. */
  default boolean asksDecision() {
    return flattened().anyMatch(Allowed.class::isInstance);
  }

  /** Whether no part of it is plain Java without a predicate. */
  default boolean hasSql() {
    return flattened()
        .noneMatch(part -> part instanceof Custom<?> custom && custom.predicate() == null);
  }

  static Condition of(Rule rule) {
    if (rule instanceof Condition condition) {
      return condition;
    }
    throw new IllegalArgumentException(
        rule + " is not a rule of this library; build it with Rules, or Rules.custom for Java");
  }

  static List<Condition> listOf(String combinator, Rule... rules) {
    if (rules.length == 0) {
      throw new IllegalArgumentException(combinator + "() has no rules; give at least one");
    }
    return Arrays.stream(rules).map(Condition::of).toList();
  }

  static Condition actorIs(String attribute, boolean orGroup) {
    return attribute.equals(Self.NAME) ? new Self(orGroup) : new ActorIs(path(attribute), orGroup);
  }

  static List<String> path(String dotted) {
    return List.of(dotted.split("\\.", -1));
  }

  private static String names(List<Condition> parts, String word) {
    return parts.stream().map(Rule::name).collect(Collectors.joining(word, "(", ")"));
  }

  /** A condition on the actor alone, which is settled before any SQL is built. */
  sealed interface OnActor extends Condition {}

  /** A condition on the values at the end of a path; it holds if it does for one of them. */
  sealed interface OnPath extends Condition {
    List<String> path();

    default String dotted() {
      return String.join(".", path());
    }
  }

  /** The actor is not anonymous. */
  record SignedIn() implements OnActor {
    @Override
    public String name() {
      return "signed in";
    }
  }

  /** The actor holds a role. */
  record HasRole(String role) implements OnActor {
    @Override
    public String name() {
      return "has role " + role;
    }
  }

  /** The actor may do an application-wide action. */
  record Can(String action) implements OnActor {
    @Override
    public String name() {
      return "can " + action;
    }
  }

  /** The actor's own entity passes a test. */
  record ActorHas(OnPath test) implements OnActor {
    @Override
    public String name() {
      return "the actor's " + test.name();
    }
  }

  /** An argument compares with a value, the time or another argument. */
  record ArgumentHas(Operand.Argument argument, Operator operator, Operand operand)
      implements OnActor {
    @Override
    public String name() {
      return argument + " " + operator + " " + operand;
    }
  }

  /** Plain Java that needs no entity. */
  record ActorInJava(String name, java.util.function.Predicate<ActorContext> test)
      implements OnActor {}

  /** The entity is the actor, or if so asked one of its groups. */
  record Self(boolean orGroup) implements Condition {
    public static final String NAME = "this";

    @Override
    public String name() {
      return (orGroup ? "actor belongs to " : "actor is ") + NAME;
    }
  }

  /** The decision for a route allows on the entity. */
  record Allowed(String route) implements Condition {
    @Override
    public String name() {
      return "allowed " + route;
    }
  }

  /** The value is the actor, or if so asked one of its groups. */
  record ActorIs(List<String> path, boolean orGroup) implements OnPath {
    @Override
    public String name() {
      return (orGroup ? "actor belongs to " : "actor is ") + dotted();
    }
  }

  /** There is a value. */
  record Present(List<String> path) implements OnPath {
    @Override
    public String name() {
      return dotted() + " is set";
    }
  }

  /** The value compares with an operand. */
  record Compare(List<String> path, Operator operator, Operand operand) implements OnPath {
    @Override
    public String name() {
      return dotted() + " " + operator + " " + operand;
    }
  }

  /** The value is an entity on which a condition holds. */
  record Via(List<String> path, Condition inner) implements OnPath {
    @Override
    public String name() {
      return "on " + dotted() + ", " + inner.name();
    }

    @Override
    public List<Condition> parts() {
      return List.of(inner);
    }
  }

  /** Every part holds. */
  record All(List<Condition> parts) implements Condition {
    @Override
    public String name() {
      return names(parts, " and ");
    }
  }

  /** Some part holds. */
  record Any(List<Condition> parts) implements Condition {
    @Override
    public String name() {
      return names(parts, " or ");
    }
  }

  /** The inner condition fails. */
  record Not(Condition inner) implements Condition {
    @Override
    public String name() {
      return "not " + inner.name();
    }

    @Override
    public List<Condition> parts() {
      return List.of(inner);
    }
  }

  /** Plain Java. The predicate is opaque here because this module does not know JPA. */
  record Custom<T>(
      String name,
      Class<T> type,
      Function<RuleContext<T>, Outcome> test,
      @Nullable Object predicate)
      implements Condition {}

  /** A condition with a name or a refusal message from its author. */
  record Labelled(Condition inner, @Nullable String label, @Nullable String message)
      implements Condition {
    public static Labelled named(Rule rule, String name) {
      if (Names.text("rule name", name, Names.ID_LENGTH).isBlank()) {
        throw new IllegalArgumentException("The rule name is blank; give it a name");
      }
      return rule instanceof Labelled old
          ? new Labelled(old.inner, name, old.message)
          : new Labelled(of(rule), name, null);
    }

    public static Labelled refusing(Rule rule, String message) {
      return rule instanceof Labelled old
          ? new Labelled(old.inner, old.label, message)
          : new Labelled(of(rule), null, message);
    }

    @Override
    public String name() {
      return label != null ? label : inner.name();
    }

    @Override
    public List<Condition> parts() {
      return List.of(inner);
    }
  }
}
