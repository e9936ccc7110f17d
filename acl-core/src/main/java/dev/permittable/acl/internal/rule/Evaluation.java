package dev.permittable.acl.internal.rule;

import dev.permittable.acl.Subject;
import dev.permittable.acl.rule.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the rules of one decision in memory, and keeps track of which held.
 *
 * <p>A comparison with a missing argument counts as the doubt, which is false and turns over under
 * each {@code not}. So a rule holds only if it would whatever the argument was.
 */
public final class Evaluation {
  /** A rule that ran. Its name is built only if somebody asks. */
  public record Result(Condition rule, boolean held) {}

  private final Facts facts;
  private final List<Result> results = new ArrayList<>();
  private Map<String, Object> details = Map.of();
  private @Nullable String message;

  private boolean doubt;

  public Evaluation(Facts facts) {
    this(facts, false);
  }

  public Evaluation(Facts facts, boolean doubt) {
    this.facts = facts;
    this.doubt = doubt;
  }

  public List<Result> results() {
    return results;
  }

  public Map<String, Object> details() {
    return details;
  }

  /** The first refusal message of a rule that failed. */
  public @Nullable String message() {
    return message;
  }

  /** Runs a rule that is attached to a route. Later rules see its details. */
  public Outcome run(Condition rule, Object entity) {
    Outcome outcome = evaluate(rule, entity, details);
    if (!(rule instanceof Condition.Labelled)) {
      results.add(new Result(rule, outcome.holds()));
    }
    details = merged(details, outcome.details());
    if (message == null) {
      message = outcome.message();
    }
    return outcome;
  }

  private Outcome evaluate(Condition rule, Object entity, Map<String, Object> earlier) {
    if (rule instanceof Condition.Labelled labelled) {
      Outcome outcome = evaluate(labelled.inner(), entity, earlier);
      results.add(new Result(labelled, outcome.holds()));
      String refusal = labelled.message();
      return outcome.holds() || refusal == null ? outcome : Outcome.refuse(refusal);
    } else if (rule instanceof Condition.OnActor onActor) {
      return Outcome.of(facts.holds(onActor, doubt));
    } else if (rule instanceof Condition.Compare compare && facts.lacks(compare.operand())) {
      return Outcome.of(doubt);
    } else if (rule instanceof Condition.Self self) {
      return Outcome.of(isActor(entity, self.orGroup()));
    } else if (rule instanceof Condition.Allowed other) {
      return Outcome.of(facts.allows(other.route(), entity, doubt));
    } else if (rule instanceof Condition.OnPath onPath) {
      return first(
          facts.values(entity, onPath.path()), value -> onValue(onPath, entity, value, earlier));
    } else if (rule instanceof Condition.Not not) {
      doubt = !doubt;
      boolean inner = evaluate(not.inner(), entity, earlier).holds();
      doubt = !doubt;
      return Outcome.of(!inner);
    } else if (rule instanceof Condition.Any any) {
      return first(any.parts(), part -> evaluate(part, entity, earlier));
    } else if (rule instanceof Condition.All all) {
      return every(all.parts(), entity, earlier);
    }
    return JavaRuleCall.run((Condition.Custom<?>) rule, facts, entity, earlier);
  }

  private Outcome onValue(
      Condition.OnPath rule, Object entity, Object value, Map<String, Object> earlier) {
    if (rule instanceof Condition.Via via) {
      Object associated = facts.loaded(value);
      return associated == null ? Outcome.of(false) : evaluate(via.inner(), associated, earlier);
    } else if (rule instanceof Condition.Compare compare) {
      return first(
          compare.operand() instanceof Operand.OfEntity own
              ? facts.values(entity, own.path())
              : facts.operands(compare, entity.getClass(), value.getClass()),
          other -> Outcome.of(compares(value, compare.operator(), other)));
    } else if (rule instanceof Condition.ActorIs owner) {
      return Outcome.of(
          value instanceof String text
              ? facts.subjects(owner.orGroup()).stream()
                  .map(Subject::toString)
                  .anyMatch(text::equals)
              : isActor(value, owner.orGroup()));
    }
    return Outcome.of(facts.identity(value) == null || facts.loaded(value) != null);
  }

  private boolean isActor(Object entity, boolean orGroup) {
    return facts.subject() != null && (facts.isActor(entity) || (orGroup && facts.isGroup(entity)));
  }

  private boolean compares(Object value, Operator operator, Object other) {
    return facts.identity(value) == null
        ? Values.compare(value, operator, other)
        : facts.isSame(value, other) && facts.loaded(value) != null;
  }

  private Outcome every(List<Condition> parts, Object entity, Map<String, Object> earlier) {
    Map<String, Object> gathered = Map.of();
    for (Condition part : parts) {
      Outcome outcome = evaluate(part, entity, merged(earlier, gathered));
      if (!outcome.holds()) {
        return outcome;
      }
      gathered = merged(gathered, outcome.details());
    }
    return Outcome.holdsWith(gathered);
  }

  /** The first outcome that holds; failing that, the first refusal that has a message. */
  private static <T> Outcome first(List<T> candidates, Function<T, Outcome> test) {
    Outcome failure = Outcome.of(false);
    for (T candidate : candidates) {
      Outcome outcome = test.apply(candidate);
      if (outcome.holds()) {
        return outcome;
      }
      if (failure.message() == null) {
        failure = outcome;
      }
    }
    return failure;
  }

  private static Map<String, Object> merged(
      Map<String, Object> earlier, Map<String, Object> later) {
    if (later.isEmpty()) {
      return earlier;
    }
    Map<String, Object> merged = new HashMap<>(earlier);
    merged.putAll(later);
    return Map.copyOf(merged);
  }
}
