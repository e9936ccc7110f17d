package dev.permittable.acl.jpa;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.rule.Outcome;
import dev.permittable.acl.rule.Rule;
import dev.permittable.acl.rule.RuleContext;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import java.time.Instant;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rules in plain Java that lists can be filtered by. */
public final class SqlRules {
  /**
   * What a rule's predicate is built from. Valid during the call only. Only the library implements
   * this.
   *
   * @param <T> the entity's class
   */
  public interface Context<T> {
    /** The entity, inside a subquery of its own: joins from it neither repeat nor drop rows. */
    From<?, T> entity();

    /** That subquery, for making further ones. */
    CommonAbstractCriteria query();

    /** The builder of the query. */
    CriteriaBuilder builder();

    /** The actor's entity, or null for an anonymous actor or an outside identity. */
    @Nullable Object actor();

    /** The actor as a subject, or null for an anonymous actor. */
    @Nullable Subject subject();

    /** Whether the actor holds the role. */
    boolean hasRole(String role);

    /** The current time of the configured clock. */
    Instant now();

    /** The arguments that the caller gave the actor. */
    Map<String, Object> arguments();
  }

  private SqlRules() {}

  /**
   * A rule with both a Java test and a predicate. Keeping the two in agreement is up to you. A
   * predicate that comes out null in SQL counts as false.
   */
  public static <T> Rule custom(
      String name,
      Class<T> type,
      Function<RuleContext<T>, Outcome> test,
      Function<Context<T>, Predicate> predicate) {
    return new Condition.Custom<>(name, type, test, predicate).named(name);
  }
}
