package dev.permittable.acl.internal.decision;

import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Evaluation;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Outcome;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides in memory. The SQL filter renders the same steps, and random histories compare the two.
 */
public final class Decider {
  /** The most levels that a tree of one entity type may have. */
  public static final int TREE_DEPTH = 64;

  private Decider() {}

  /**
   * Starting at the entity, the first step with an opinion decides.
   *
   * <ol>
   *   <li>A required rule fails: deny.
   *   <li>The actor's own entry.
   *   <li>The entries of its roles and groups, among which deny wins.
   *   <li>An allowing rule holds: allow.
   *   <li>The entry for everyone.
   *   <li>The parent, from step 1. With no parent left: deny.
   * </ol>
   *
   * An application-wide grant turns a deny from step 5 or 6 into an allow, unless neither the
   * entity nor an ancestor declares the route. At each step, what allows a higher level allows the
   * route too.
   *
   * @param doubt see {@link Evaluation}; false but for a decision inside a {@code not}
   */
  public static <N> Verdict decide(World<N> world, String route, N entity, boolean doubt) {
    Verdict.Question question = new Verdict.Question(world.subject(), route, world.ref(entity));
    Evaluation rules = null;
    boolean declared = false;
    for (N at = entity; at != null; at = world.parent(at, route)) {
      RouteSpec spec = world.spec(at).routes().get(route);
      if (spec == null) {
        continue;
      }
      declared = true;
      if (rules == null && !(spec.required().isEmpty() && spec.allowing().isEmpty())) {
        rules = new Evaluation(world.facts(), doubt);
      }
      if (rules != null) {
        for (Condition rule : spec.required()) {
          Outcome outcome = rules.run(rule, world.instance(at));
          if (!outcome.holds()) {
            return question.byRequiredRule(world.ref(at), spec, rule, outcome.message(), rules);
          }
        }
      }
      Stance stance = world.stance(at, spec);
      if (stance.rank().isPersonal()) {
        return question.byEntry(world.ref(at), stance, rules);
      }
      if (rules != null) {
        for (Condition rule : spec.allowing()) {
          if (rules.run(rule, world.instance(at)).holds()) {
            return question.byAllowingRule(world.ref(at), spec, rule, rules);
          }
        }
      }
      if (stance.rank() != Rank.NONE) {
        Grant grant = stance.rank().allows() ? null : world.grant(route);
        return grant != null
            ? question.byGrant(grant, rules)
            : question.byEntry(world.ref(at), stance, rules);
      }
    }
    if (!declared) {
      return question.denied(Decision.Cause.UNDECLARED, rules);
    }
    Grant grant = world.grant(route);
    return grant != null
        ? question.byGrant(grant, rules)
        : question.denied(Decision.Cause.NOTHING, rules);
  }

  /**
   * The same steps for a class, with no instance and no parent. A rule that depends on the instance
   * counts as failing.
   *
   * @param stance what the mask alone says to the actor
   */
  public static Verdict decideForClass(
      Facts facts, EntityRef type, RouteSpec spec, Stance stance, @Nullable Grant grant) {
    Verdict.Question question = new Verdict.Question(facts.subject(), spec.route(), type);
    for (Condition rule : spec.required()) {
      if (Certainty.of(rule, facts) != Certainty.ALWAYS) {
        String message = rule instanceof Condition.Labelled labelled ? labelled.message() : null;
        return question.byRequiredRule(type, spec, rule, message, null);
      }
    }
    if (stance.rank().isPersonal()) {
      return question.byEntry(type, stance, null);
    }
    for (Condition rule : spec.allowing()) {
      if (Certainty.of(rule, facts) == Certainty.ALWAYS) {
        return question.byAllowingRule(type, spec, rule, null);
      }
    }
    if (grant != null && !stance.rank().allows()) {
      return question.byGrant(grant, null);
    }
    return stance.rank() == Rank.NONE
        ? question.denied(Decision.Cause.NOTHING, null)
        : question.byEntry(type, stance, null);
  }

  /**
   * An application-wide action that has rules: a required one denies, and then a grant or an
   * allowing one allows.
   */
  public static Verdict decideAction(
      Facts facts, RouteSpec action, @Nullable Grant grant, boolean doubt) {
    Verdict.Question question = new Verdict.Question(facts.subject(), action.route(), null);
    Evaluation rules = new Evaluation(facts, doubt);
    // Start-up has made sure that none of them looks at what is passed for an entity.
    for (Condition rule : action.required()) {
      Outcome outcome = rules.run(rule, action);
      if (!outcome.holds()) {
        return question.byRequiredRule(null, action, rule, outcome.message(), rules);
      }
    }
    if (grant != null) {
      return question.byGrant(grant, rules);
    }
    for (Condition rule : action.allowing()) {
      if (rules.run(rule, action).holds()) {
        return question.byAllowingRule(null, action, rule, rules);
      }
    }
    return question.denied(Decision.Cause.NOTHING, rules);
  }

  /**
   * Of the given attributes, those that a route's field clauses leave to an allowed actor; all if
   * it has none.
   */
  public static Set<String> fields(
      List<RouteSpec.FieldClause> clauses,
      Set<String> attributes,
      BiPredicate<String, Fields> isAmong,
      Function<Condition, Boolean> holds) {
    if (clauses.isEmpty()) {
      return attributes;
    }
    Set<String> given = new TreeSet<>();
    for (RouteSpec.FieldClause clause : clauses) {
      Condition when = clause.when();
      if (when == null || holds.apply(when)) {
        attributes.stream().filter(name -> isAmong.test(name, clause.fields())).forEach(given::add);
      }
    }
    return Collections.unmodifiableSet(given);
  }

  public static IllegalStateException brokenTree(EntityRef start, boolean cycle) {
    return new IllegalStateException(
        cycle
            ? "The parents of "
                + Names.plain(start)
                + " form a cycle; give one of them another parent, or none"
            : Names.plain(start)
                + " is deeper than the limit of "
                + TREE_DEPTH
                + " levels of parents; move it nearer the root");
  }
}
