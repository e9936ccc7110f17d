package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.internal.rule.RuleCall;
import dev.permittable.acl.jpa.SqlRules;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import java.util.Objects;
import java.util.function.Function;

/** One call of the predicate that {@link SqlRules} gave a rule. */
final class SqlRuleCall<T> extends RuleCall implements SqlRules.Context<T> {
  private final QueryEntity row;

  private SqlRuleCall(Facts facts, QueryEntity row) {
    super(facts);
    this.row = row;
  }

  /** The predicate gets a subquery of its own, so its joins cannot repeat or drop rows. */
  @SuppressWarnings("unchecked") // Only SqlRules sets the predicate, for the rule's own type.
  static <T> Sql of(Condition.Custom<T> rule, Facts facts, QueryEntity row) {
    if (row.criteria().isRestrictedBulk(row.query())) {
      // Its own subqueries would be put into derived tables, whose conditions MySQL can lose.
      throw new IllegalStateException(
          "On MySQL an update or delete cannot be filtered by a rule with a predicate of SqlRules; select the ids first");
    }
    var predicate =
        (Function<SqlRules.Context<T>, Predicate>) Objects.requireNonNull(rule.predicate());
    QueryEntity inner = row.correlated();
    return inner.exists(inner.bound(predicate.apply(new SqlRuleCall<>(facts, inner))));
  }

  @Override
  @SuppressWarnings("unchecked") // A rule is run only on entities of its own type.
  public From<?, T> entity() {
    return (From<?, T>) row.from();
  }

  @Override
  public CommonAbstractCriteria query() {
    return row.query();
  }

  @Override
  public CriteriaBuilder builder() {
    return row.builder();
  }
}
