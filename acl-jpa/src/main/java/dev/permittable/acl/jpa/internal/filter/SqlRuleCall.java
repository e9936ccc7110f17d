package dev.permittable.acl.jpa.internal.filter;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.jpa.SqlRules;
import dev.permittable.acl.jpa.internal.sql.Sql;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One call of the predicate that {@link SqlRules} gave a rule. */
record SqlRuleCall<T>(
    Facts facts, From<?, T> entity, CommonAbstractCriteria query, CriteriaBuilder builder)
    implements SqlRules.Context<T> {
  /** The predicate gets a subquery of its own, so its joins cannot repeat or drop rows. */
  @SuppressWarnings("unchecked") // Only SqlRules sets the predicate, for the rule's own type.
  static <T> Sql of(Condition.Custom<T> rule, Facts facts, QueryEntity row) {
    var predicate =
        (Function<SqlRules.Context<T>, Predicate>) Objects.requireNonNull(rule.predicate());
    QueryEntity inner = row.correlated();
    return inner.exists(
        inner.bound(
            predicate.apply(
                new SqlRuleCall<>(
                    facts, (From<?, T>) inner.from(), inner.query(), inner.builder()))));
  }

  @Override
  public @Nullable Object actor() {
    return facts.actorEntity();
  }

  @Override
  public @Nullable Subject subject() {
    return facts.subject();
  }

  @Override
  public boolean hasRole(String role) {
    return facts.hasRole(role);
  }

  @Override
  public Instant now() {
    return facts.clock().instant();
  }

  @Override
  public Map<String, Object> arguments() {
    return facts.arguments();
  }
}
