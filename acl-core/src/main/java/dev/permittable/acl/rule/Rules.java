package dev.permittable.acl.rule;

import dev.permittable.acl.Mask;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Operand;
import dev.permittable.acl.internal.text.Names;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The vocabulary of rules. An attribute may be a dotted path through embeddables and associations.
 * A comparison with null is false, so its {@link #not} is true. One with a missing argument is
 * unknown, and so is its {@code not}: neither allows, nor meets a requirement.
 */
public final class Rules {
  private Rules() {}

  /**
   * The actor is the attribute, or is among it if it is a collection. The attribute holds
   * {@code @Permitted} entities, or subjects as {@code type:id} text. {@code "this"} stands for the
   * entity itself.
   */
  public static Rule actorIs(String attribute) {
    return Condition.actorIs(attribute, false);
  }

  /** Like {@link #actorIs}, but it may also be one of the actor's groups, nested ones included. */
  public static Rule actorBelongsTo(String attribute) {
    return Condition.actorIs(attribute, true);
  }

  /** Starts a comparison of one of the entity's attributes. */
  public static Attribute attribute(String name) {
    return new Attribute(new Operand.OfEntity(Condition.path(name)));
  }

  /**
   * Starts a comparison of one of the actor's own attributes, which needs no entity. The attribute
   * is null for an actor that has none.
   */
  public static Attribute actor(String attribute) {
    return new Attribute(new Operand.OfActor(Condition.path(attribute)));
  }

  /**
   * What {@code withArgument} has given the actor, for either side of a comparison. One of the
   * wrong type throws.
   */
  public static Attribute argument(String name) {
    return new Attribute(new Operand.Argument(name));
  }

  /** An attribute of the actor's entity, to compare with. It is null for an actor that has none. */
  public static Object actorAttribute(String name) {
    return new Operand.OfActor(Condition.path(name));
  }

  /** The current time of the configured clock, to compare with. */
  public static Object now() {
    return now(Duration.ZERO);
  }

  /** That time and an offset, which is negative for the past. */
  public static Object now(Duration offset) {
    return new Operand.Now(Objects.requireNonNull(offset));
  }

  /**
   * The whole decision allows the actor another route on this entity, or inside {@link #via} on the
   * associated one.
   */
  public static Rule allowed(String route) {
    return new Condition.Allowed(Names.route(route));
  }

  /**
   * A rule in plain Java that needs no entity. It is settled before any SQL, so lists can use it.
   */
  public static Rule aboutActor(String name, java.util.function.Predicate<ActorContext> test) {
    return new Condition.ActorInJava(name, test).named(name);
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
