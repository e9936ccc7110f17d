package dev.permittable.acl.rule;

import dev.permittable.acl.Decision;
import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.decision.PlainWorld;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Evaluation;
import java.lang.reflect.Field;
import java.time.Clock;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs the real decision over plain objects, so that a policy can be unit-tested without a
 * database. Masks, rules, groups and parents count; there are no stored entries. Attributes are
 * read from fields. Immutable.
 */
public final class PolicyTester {
  private final PlainWorld world;

  private PolicyTester(PlainWorld world) {
    this.world = world;
  }

  /** A tester for a {@code @Permitted} object or a {@code Subject}; anonymous for null. */
  public static PolicyTester as(@Nullable Object actor) {
    return new PolicyTester(
        new PlainWorld(actor, Set.of(), Set.of(), Map.of(), Clock.system(ZoneId.systemDefault())));
  }

  /** A tester for the anonymous actor. */
  public static PolicyTester anonymous() {
    return as(null);
  }

  /** This tester with just these roles. */
  public PolicyTester withRoles(String... roles) {
    return new PolicyTester(
        new PlainWorld(
            signedIn(),
            Set.copyOf(List.of(roles)),
            world.actions(),
            world.arguments(),
            world.clock()));
  }

  /** This tester with just these application-wide actions or wildcards granted. */
  public PolicyTester withGrants(String... actions) {
    return new PolicyTester(
        new PlainWorld(
            signedIn(),
            world.roles(),
            Set.copyOf(List.of(actions)),
            world.arguments(),
            world.clock()));
  }

  /** This tester with an argument for the rules written in Java. */
  public PolicyTester withArgument(String name, Object value) {
    Map<String, Object> arguments = new HashMap<>(world.arguments());
    arguments.put(name, value);
    return new PolicyTester(
        new PlainWorld(
            world.actor(), world.roles(), world.actions(), Map.copyOf(arguments), world.clock()));
  }

  /** This tester with another clock. */
  public PolicyTester withClock(Clock clock) {
    return new PolicyTester(
        new PlainWorld(world.actor(), world.roles(), world.actions(), world.arguments(), clock));
  }

  /** Whether the actor may follow the route on the object. */
  public boolean can(String route, Object entity) {
    return explain(route, entity).allowed();
  }

  /** The answer and what decided it. */
  public Decision explain(String route, Object entity) {
    return world.decide(route, entity);
  }

  /** Whether a rule holds on the object. */
  public boolean satisfies(Rule rule, Object entity) {
    return new Evaluation(world).run(Condition.of(rule), entity).holds();
  }

  /** Whether the named rule of the object's policies holds. */
  public boolean satisfies(String rule, Object entity) {
    return satisfies(world.spec(entity).rule(rule), entity);
  }

  /** The attributes the actor may write on the route; none if denied. */
  public Set<String> writableFields(String route, Object entity) {
    Decision decision = explain(route, entity);
    if (!decision.allowed()) {
      return Set.of();
    }
    return Decider.writable(
        world.spec(entity).routes().get(decision.route()),
        Beans.fields(entity.getClass())
            .filter(Beans::isWritable)
            .map(Field::getName)
            .collect(Collectors.toUnmodifiableSet()),
        rule -> satisfies(rule, entity));
  }

  private Object signedIn() {
    Object actor = world.actor();
    if (actor == null) {
      throw new IllegalStateException(
          "An anonymous actor has no roles or grants; start from as(subject)");
    }
    return actor;
  }
}
