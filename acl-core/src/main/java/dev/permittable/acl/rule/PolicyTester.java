package dev.permittable.acl.rule;

import dev.permittable.acl.Access;
import dev.permittable.acl.Decision;
import dev.permittable.acl.Mask;
import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.decision.PlainWorld;
import dev.permittable.acl.internal.decision.StatedRights;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.UnitPolicy;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Evaluation;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.time.Ends;
import java.lang.reflect.Field;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs the real decision over plain objects, so that a policy can be unit-tested without a
 * database. Masks, rules, groups and parents count, and the entries that the test states.
 * Attributes are read from fields. Immutable.
 */
public final class PolicyTester {
  private final PlainWorld world;

  private PolicyTester(PlainWorld world) {
    this.world = world;
  }

  /** A tester for a {@code @Permitted} object or a {@code Subject}; anonymous for null. */
  public static PolicyTester as(@Nullable Object actor) {
    return new PolicyTester(
        new PlainWorld(
            actor,
            Set.of(),
            Set.of(),
            Map.of(),
            Clock.system(ZoneId.systemDefault()),
            StatedRights.NONE));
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
            world.clock(),
            world.stated().withoutRoles()));
  }

  /** This tester with a further role, which it holds until an instant of its clock. */
  public PolicyTester withRole(String role, Instant end) {
    signedIn();
    return with(world.stated().withRole(role, end));
  }

  /**
   * This tester with an entry, as if it were stored.
   *
   * @param subject a {@code @Permitted} object or a {@code Subject}; null for everyone
   */
  public PolicyTester withEntry(
      Object entity, String route, @Nullable Object subject, Access value) {
    return with(world.statedWith(entity, route, subject, value, null));
  }

  /** The same for an entry that ends at an instant of this tester's clock. */
  public PolicyTester withEntry(
      Object entity, String route, @Nullable Object subject, Access value, Instant end) {
    return with(world.statedWith(entity, route, subject, value, Ends.checked(end)));
  }

  private PolicyTester with(StatedRights stated) {
    return new PolicyTester(
        new PlainWorld(
            world.actor(),
            world.roles(),
            world.actions(),
            world.arguments(),
            world.clock(),
            stated));
  }

  /** This tester with just these application-wide actions or wildcards granted. */
  public PolicyTester withGrants(String... actions) {
    return new PolicyTester(
        new PlainWorld(
            signedIn(),
            world.roles(),
            Set.copyOf(List.of(actions)),
            world.arguments(),
            world.clock(),
            world.stated()));
  }

  /** This tester with an argument for the rules. */
  public PolicyTester withArgument(String name, Object value) {
    Map<String, Object> arguments = new HashMap<>(world.arguments());
    arguments.put(name, value);
    return new PolicyTester(
        new PlainWorld(
            world.actor(),
            world.roles(),
            world.actions(),
            Map.copyOf(arguments),
            world.clock(),
            world.stated()));
  }

  /** This tester with another clock, for rules and for ends. */
  public PolicyTester withClock(Clock clock) {
    return new PolicyTester(
        new PlainWorld(
            world.actor(),
            world.roles(),
            world.actions(),
            world.arguments(),
            clock,
            world.stated()));
  }

  /**
   * This tester with the {@linkplain Mask#implies levels} that further classes declare. By itself
   * it knows those of the object asked about and of its ancestors.
   */
  public PolicyTester withLevelsOf(Class<?>... types) {
    List.of(types).forEach(EntitySpec::of);
    return new PolicyTester(world.with(List.of(types)));
  }

  /** This tester with the policy of a persistence unit. */
  public PolicyTester withUnitPolicy(Policy policy) {
    Mistakes mistakes = new Mistakes();
    UnitPolicy unit = UnitPolicy.read(policy, mistakes);
    mistakes.throwIfAny();
    return with(world.stated().with(unit));
  }

  /** Whether the actor may do an application-wide action. */
  public boolean can(String action) {
    return explain(action).allowed();
  }

  /** The answer for an application-wide action and what decided it. */
  public Decision explain(String action) {
    return world.decideAction(action, false);
  }

  /** Whether the actor may follow the route on the object. */
  public boolean can(String route, Object entity) {
    return explain(route, entity).allowed();
  }

  /** The answer and what decided it. */
  public Decision explain(String route, Object entity) {
    return world.around(entity).decide(route, entity, false);
  }

  /** Whether a rule holds on the object. */
  public boolean satisfies(Rule rule, Object entity) {
    return new Evaluation(world.with(List.of(entity.getClass())))
        .run(Condition.of(rule), entity)
        .holds();
  }

  /** Whether the named rule of the object's policies holds. */
  public boolean satisfies(String rule, Object entity) {
    return satisfies(world.spec(entity).rule(rule), entity);
  }

  /** The attributes the actor may write on the route; none if denied. */
  public Set<String> writableFields(String route, Object entity) {
    Decision decision = explain(route, entity);
    return decision.allowed()
        ? fields(world.around(entity).spec(entity).writable(decision.route()), entity)
        : Set.of();
  }

  /**
   * The attributes the actor may read on the route, the id and version among them; none if denied.
   */
  public Set<String> readableFields(String route, Object entity) {
    Decision decision = explain(route, entity);
    if (!decision.allowed()) {
      return Set.of();
    }
    Set<String> readable =
        new TreeSet<>(fields(world.around(entity).spec(entity).readable(decision.route()), entity));
    Beans.fields(entity.getClass())
        .filter(field -> Beans.isPersistent(field) && !Beans.isWritable(field))
        .forEach(field -> readable.add(field.getName()));
    return Collections.unmodifiableSet(readable);
  }

  private Set<String> fields(List<RouteSpec.FieldClause> clauses, Object entity) {
    return Decider.fields(
        clauses,
        Beans.fields(entity.getClass())
            .filter(Beans::isWritable)
            .map(Field::getName)
            .collect(Collectors.toUnmodifiableSet()),
        (name, fields) -> fields.includes(name),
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
