package dev.permittable.acl.internal.decision;

import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Evaluation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A decision. It keeps raw facts and words them only on request, since most are never read. */
public final class Verdict implements Decision {
  /** What was asked, from which each kind of verdict is made. */
  public record Question(@Nullable Subject actor, String route, @Nullable EntityRef entity) {
    public Verdict denied(Cause cause, @Nullable Evaluation rules) {
      return new Verdict(this, false, cause, null, null, null, rules);
    }

    /** An action that nobody registered, where the setting makes those public. */
    public Verdict open() {
      return new Verdict(this, true, Cause.UNDECLARED, null, null, null, null);
    }

    public Verdict byGrant(Grant grant, @Nullable Evaluation rules) {
      return new Verdict(this, true, Cause.GRANT, null, grant, null, rules);
    }

    Verdict byEntry(EntityRef on, Stance stance, @Nullable Evaluation rules) {
      Cause cause =
          switch (stance.rank()) {
            case OWN_ALLOW, OWN_DENY -> Cause.OWN_ENTRY;
            case MEMBER_ALLOW, MEMBER_DENY -> Cause.ROLE_OR_GROUP_ENTRY;
            case EVERYONE_ALLOW, EVERYONE_DENY, NONE -> Cause.EVERYONE_ENTRY;
          };
      return new Verdict(this, stance.rank().allows(), cause, on, stance, null, rules);
    }

    Verdict byAllowingRule(
        @Nullable EntityRef on, RouteSpec route, Condition rule, @Nullable Evaluation rules) {
      return new Verdict(
          this, true, Cause.ALLOWING_RULE, on, new RouteRule(route, rule), null, rules);
    }

    Verdict byRequiredRule(
        @Nullable EntityRef on,
        RouteSpec route,
        Condition rule,
        @Nullable String message,
        @Nullable Evaluation rules) {
      return new Verdict(
          this, false, Cause.REQUIRED_RULE, on, new RouteRule(route, rule), message, rules);
    }
  }

  private record RouteRule(RouteSpec route, Condition rule) {}

  private final Question question;
  private final boolean allowed;
  private final Cause cause;
  private final @Nullable EntityRef decidedOn;

  /** The stance, grant or rule that decided. */
  private final @Nullable Object decider;

  private final @Nullable String refusal;
  private final @Nullable Evaluation evaluation;

  private Verdict(
      Question question,
      boolean allowed,
      Cause cause,
      @Nullable EntityRef decidedOn,
      @Nullable Object decider,
      @Nullable String refusal,
      @Nullable Evaluation evaluation) {
    this.question = question;
    this.allowed = allowed;
    this.cause = cause;
    this.decidedOn = decidedOn;
    this.decider = decider;
    this.refusal = refusal;
    this.evaluation = evaluation;
  }

  @Override
  public boolean allowed() {
    return allowed;
  }

  @Override
  public Cause cause() {
    return cause;
  }

  @Override
  public @Nullable Subject actor() {
    return question.actor();
  }

  @Override
  public String route() {
    return question.route();
  }

  @Override
  public @Nullable EntityRef entity() {
    return question.entity();
  }

  @Override
  public @Nullable EntityRef decidedOn() {
    return decidedOn;
  }

  @Override
  public @Nullable Subject subject() {
    if (decider instanceof Grant grant) {
      return grant.holder();
    }
    return decider instanceof Stance stance ? SubjectKeys.parse(stance.subjectKey()) : null;
  }

  @Override
  public @Nullable String rule() {
    return decider instanceof RouteRule by ? by.rule().name() : null;
  }

  /** Whether the rule that decided says no more than that the actor is an attribute. */
  public boolean isByOwner() {
    return decider instanceof RouteRule by
        && by.rule()
            .flattened()
            .allMatch(
                part ->
                    part instanceof Condition.Labelled
                        || part.equals(new Condition.Self(false))
                        || (part instanceof Condition.ActorIs owner && !owner.orGroup()));
  }

  @Override
  public @Nullable String impliedBy() {
    if (decider instanceof Grant grant) {
      return grant.impliedBy();
    } else if (decider instanceof Stance stance) {
      return stance.impliedBy();
    }
    return allowed && decider instanceof RouteRule by ? by.route().impliedBy(by.rule()) : null;
  }

  @Override
  public Map<String, Boolean> rules() {
    Map<String, Boolean> rules = new LinkedHashMap<>();
    if (evaluation != null) {
      evaluation.results().forEach(result -> rules.put(result.rule().name(), result.held()));
    }
    return Collections.unmodifiableMap(rules);
  }

  @Override
  public Map<String, Object> details() {
    return evaluation == null ? Map.of() : evaluation.details();
  }

  @Override
  public @Nullable String message() {
    boolean noRuleAllowed = cause == Cause.NOTHING || (cause == Cause.EVERYONE_ENTRY && !allowed);
    return noRuleAllowed && evaluation != null ? evaluation.message() : refusal;
  }

  @Override
  public String reason() {
    return Reasons.of(this, decider instanceof Grant grant ? grant.action() : null);
  }

  @Override
  public String toString() {
    return reason();
  }
}
