package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.decide.list.CriteriaSupport;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.restrict.rewrite.BareSubquery;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import java.util.function.Function;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.sqm.tree.from.SqmAttributeJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;

/** {@link CriteriaSupport} on Hibernate's own query tree. */
final class HibernateCriteria implements CriteriaSupport {
  /** Hibernate renders the arguments of a pattern without casts. */
  private static final String UNCAST = "permittable_uncast";

  private final HibernateCriteriaBuilder builder;
  private final Model model;
  private final Function<RunCheck, Expression<?>> checks;

  HibernateCriteria(SessionFactoryImplementor factory, Model model) {
    builder = factory.getCriteriaBuilder();
    this.model = model;
    checks = RunCheck.register(factory);
    factory
        .getQueryEngine()
        .getSqmFunctionRegistry()
        .registerPattern(
            UNCAST, "(?1)", factory.getTypeConfiguration().getBasicTypeForJavaType(Boolean.class));
  }

  @Override
  public HibernateCriteriaBuilder builder() {
    return builder;
  }

  @Override
  public Predicate unfiltered(Predicate predicate, From<?, ?> entity) {
    return new UnfilteredPredicate((SqmPredicate) predicate, (SqmFrom<?, ?>) entity);
  }

  @Override
  public Expression<Boolean> uncast(Predicate predicate) {
    return builder.function(UNCAST, Boolean.class, predicate);
  }

  @Override
  public Expression<?> now() {
    return new ExecutionTime(
        (SqmPredicate) builder.wrap(builder.sql("permittable_now", Boolean.class)));
  }

  @Override
  public Expression<?> oneAfter(Object check) {
    return checks.apply((RunCheck) check);
  }

  @Override
  public Object check(Runnable check) {
    return new RunCheck(check);
  }

  @Override
  public boolean isRestrictedBulk(CommonAbstractCriteria query) {
    return model.mapping().writesForMySql() && BareSubquery.isInBulk(query);
  }

  @Override
  public Expression<?> nested(Subquery<?> subquery) {
    return isRestrictedBulk(subquery) ? BareSubquery.of(builder, subquery) : subquery;
  }

  @Override
  public boolean correlates(From<?, ?> from) {
    return !(from instanceof org.hibernate.query.sqm.tree.domain.SqmTreatedPath)
        && (from instanceof Root || from instanceof SqmAttributeJoin);
  }

  @Override
  public EntityType<?> entity(Class<?> type) {
    return model.mapping().jpa().entity(type);
  }
}
