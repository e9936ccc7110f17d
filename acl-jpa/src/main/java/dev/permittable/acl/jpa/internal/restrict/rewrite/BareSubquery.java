package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.JdbcMappingContainer;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.sqm.SemanticQueryWalker;
import org.hibernate.query.sqm.sql.SqmToSqlAstConverter;
import org.hibernate.query.sqm.tree.SqmCopyContext;
import org.hibernate.query.sqm.tree.predicate.SqmExistsPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmGroupedPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.sql.ast.SqlAstNodeRenderingMode;
import org.hibernate.sql.ast.SqlAstTranslator;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.sql.ast.tree.expression.SelfRenderingExpression;
import org.hibernate.sql.ast.tree.select.SelectStatement;
import org.jspecify.annotations.Nullable;

/**
 * A subquery that is rendered as it stands. For MySQL, Hibernate 7 puts each subquery of an update
 * or delete into a derived table; if that refers outwards, MySQL 8.0.15 can lose its condition and
 * MariaDB refuses it. The node poses as a predicate, which both versions of Hibernate let one
 * extend.
 */
public final class BareSubquery extends SqmGroupedPredicate {
  private static final long serialVersionUID = 1L;

  private BareSubquery(SqmPredicate exists) {
    super(exists, exists.nodeBuilder());
  }

  public static Expression<?> of(CriteriaBuilder builder, Subquery<?> subquery) {
    return new BareSubquery((SqmPredicate) builder.exists(subquery));
  }

  static Predicate exists(CriteriaBuilder builder, Subquery<?> subquery) {
    HibernateCriteriaBuilder own = (HibernateCriteriaBuilder) builder;
    return own.wrap(own.sql("(exists ?)", Boolean.class, of(builder, subquery)));
  }

  /** Whether the query is, or is part of, an update or delete. */
  public static boolean isInBulk(CommonAbstractCriteria query) {
    return query instanceof Subquery<?> inner
        ? isInBulk(inner.getContainingQuery())
        : query instanceof CriteriaUpdate || query instanceof CriteriaDelete;
  }

  @Override
  @SuppressWarnings("unchecked") // A converter returns the nodes of SQL as objects.
  public <T> T accept(SemanticQueryWalker<T> walker) {
    if (!(walker instanceof SqmToSqlAstConverter)) {
      return super.accept(walker);
    }
    Object select = ((SqmExistsPredicate) getSubPredicate()).getExpression().accept(walker);
    return (T) new Rendering((SelectStatement) select);
  }

  @Override
  public SqmGroupedPredicate copy(SqmCopyContext context) {
    SqmGroupedPredicate existing = context.getCopy(this);
    return existing != null
        ? existing
        : context.registerCopy(this, new BareSubquery(getSubPredicate().copy(context)));
  }

  private record Rendering(SelectStatement select) implements SelfRenderingExpression {
    @Override
    public void renderToSql(
        SqlAppender sql, SqlAstTranslator<?> translator, SessionFactoryImplementor factory) {
      sql.appendSql('(');
      translator.render(select.getQueryPart(), SqlAstNodeRenderingMode.DEFAULT);
      sql.appendSql(')');
    }

    @Override
    public @Nullable JdbcMappingContainer getExpressionType() {
      return select.getExpressionType();
    }
  }
}
