package dev.permittable.acl.jpa.internal.decide.list;

import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** What lists need of Hibernate's Criteria beyond its builder. Thread-safe. */
public interface CriteriaSupport {
  HibernateCriteriaBuilder builder();

  EntityType<?> entity(Class<?> type);

  /** The predicate about an entity, with subqueries that no enabled filter narrows. */
  Predicate unfiltered(Predicate predicate, From<?, ?> entity);

  /**
   * The predicate with its parameters bound as they are. In a select list Hibernate would cast each
   * to a size that it takes from the first value, and keep that cast with a cached plan.
   */
  Expression<Boolean> uncast(Predicate predicate);

  /** The time of the library's clock whenever the query runs, as the tables hold times. */
  Expression<?> now();

  /**
   * A value that is bound as the number 1 once its check has passed. The query cache never answers
   * a query that has one.
   */
  Object check(Runnable check);

  /** Such a value in a query. */
  Expression<?> oneAfter(Object check);

  /**
   * Whether this is, or is part of, an update or delete whose subqueries may not read the table
   * that it changes.
   */
  boolean isRestrictedBulk(CommonAbstractCriteria query);

  /** A subquery as it is to stand in a fragment of SQL. */
  Expression<?> nested(Subquery<?> subquery);

  /** Whether a subquery can be correlated with this, which fails for joins of other kinds. */
  boolean correlates(From<?, ?> from);
}
