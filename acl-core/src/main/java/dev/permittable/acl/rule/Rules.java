package dev.permittable.acl.rule;

import dev.permittable.acl.Mask;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Operand;
import dev.permittable.acl.internal.text.Names;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The vocabulary of rules. An attribute may be a dotted path through embeddables and associations.
 * A rule is true or false, never unknown: a comparison with null is false, so its {@link #not} is
 * true.
 */
public final class Rules {
  private Rules() {}

  /**
   * The actor is the attribute, or is among it if it is a collection. The attribute holds
   * {@code @Permitted} entities, or subjects as {@code type:id} text.
   */
  public static Rule actorIs(String attribute) {
    return new Condition.ActorIs(Condition.path(attribute), false);
  }

  /** Like {@link #actorIs}, but it may also be one of the actor's groups, nested ones included. */
  public static Rule actorBelongsTo(String attribute) {
    return new Condition.ActorIs(Condition.path(attribute), true);
  }

  /** Starts a comparison of one of the entity's attributes. */
  public static Attribute attribute(String name) {
    return new Attribute(Condition.path(name), test -> test);
  }

  /**
   * Starts a comparison of one of the actor's own attributes, which needs no entity. The attribute
   * is null for an actor that has none.
   */
  public static Attribute actor(String attribute) {
    return new Attribute(Condition.path(attribute), Condition.ActorHas::new);
  }

  /** An attribute of the actor's entity, to compare with. It is null for an actor that has none. */
  public static Object actorAttribute(String name) {
    return new Operand.OfActor(Condition.path(name));
  }

  /** The current time of the configured clock, to compare with. */
  public static Object now() {
    return new Operand.Now();
  }

  /** The actor is not anonymous. */
  public static Rule signedIn() {
    return new Condition.SignedIn();
  }

  /** The actor holds the role. */
  public static Rule hasRole(String role) {
    return new Condition.HasRole(Names.role(role));
  }

  /**
   * The actor may do the application-wide action. What it may do on the entity has no say; for one
   * route to include another there, use {@link Mask#implies}.
   */
  public static Rule canApplicationWide(String action) {
    return new Condition.Can(Names.action(action));
  }

  /**
   * The actor may do the application-wide action.
   *
   * @deprecated It reads like a question about the entity; use {@link #canApplicationWide}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // That annotation would be a dependency.
  public static Rule can(String action) {
    return canApplicationWide(action);
  }

  /**
   * Every rule holds. They run in order, each sees the details of those before, and all are kept.
   */
  public static Rule all(Rule... rules) {
    return new Condition.All(Condition.listOf("all", rules));
  }

  /** At least one rule holds. The first that does gives the details. */
  public static Rule any(Rule... rules) {
    return new Condition.Any(Condition.listOf("any", rules));
  }

  /** The rule does not hold. */
  public static Rule not(Rule rule) {
    return new Condition.Not(Condition.of(rule));
  }

  /** The rule holds on the associated entity, or on one of them if the association is to many. */
  public static Rule via(String association, Rule rule) {
    return new Condition.Via(Condition.path(association), Condition.of(rule));
  }

  /**
   * A rule in plain Java over the actor's entity (null if it has none) and the entity. A list
   * cannot be filtered by it unless it is given a predicate.
   */
  public static <T> Rule custom(String name, Class<T> type, BiPredicate<@Nullable Object, T> test) {
    return custom(name, type, context -> Outcome.of(test.test(context.actor(), context.entity())));
  }

  /** A rule in plain Java that can read arguments and details, and return details or a message. */
  public static <T> Rule custom(
      String name, Class<T> type, Function<RuleContext<T>, Outcome> test) {
    return new Condition.Custom<>(name, type, test, null).named(name);
  }
}
