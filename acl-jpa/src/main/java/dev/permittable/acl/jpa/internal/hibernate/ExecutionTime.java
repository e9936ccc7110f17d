package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.scope.FactoryScope;
import dev.permittable.acl.jpa.internal.session.WeakIdentityMap;
import dev.permittable.acl.jpa.internal.sql.Times;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDateTime;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.JdbcMappingContainer;
import org.hibernate.query.sqm.SemanticQueryWalker;
import org.hibernate.query.sqm.sql.SqmToSqlAstConverter;
import org.hibernate.query.sqm.tree.SqmCopyContext;
import org.hibernate.query.sqm.tree.predicate.SqmGroupedPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.sql.ast.SqlAstNodeRenderingMode;
import org.hibernate.sql.ast.SqlAstTranslator;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.sql.ast.tree.expression.SelfRenderingExpression;
import org.hibernate.sql.exec.internal.JdbcParameterImpl;
import org.hibernate.sql.exec.spi.ExecutionContext;
import org.hibernate.sql.exec.spi.JdbcParameterBindings;
import org.jspecify.annotations.Nullable;

/**
 * A parameter that reads the library's clock each time its query runs, however old the query or its
 * cached plan is. It poses as a predicate, which is the kind of node that both versions of
 * Hibernate let one extend alike; the inner one only gives it an identity.
 */
final class ExecutionTime extends SqmGroupedPredicate {
  private static final long serialVersionUID = 1L;

  /** By each run's bindings, so that an allow and a denial with one end never part within a run. */
  private static final WeakIdentityMap<LocalDateTime> TIMES = new WeakIdentityMap<>();

  ExecutionTime(SqmPredicate placeholder) {
    super(placeholder, placeholder.nodeBuilder());
  }

  @Override
  @SuppressWarnings("unchecked") // A converter returns the nodes of SQL as objects.
  public <T> T accept(SemanticQueryWalker<T> walker) {
    return walker instanceof SqmToSqlAstConverter ? (T) new Mark() : super.accept(walker);
  }

  @Override
  public SqmGroupedPredicate copy(SqmCopyContext context) {
    SqmGroupedPredicate existing = context.getCopy(this);
    return existing != null
        ? existing
        : context.registerCopy(this, new ExecutionTime(getSubPredicate().copy(context)));
  }

  private static final class Mark implements SelfRenderingExpression {
    @Override
    public void renderToSql(
        SqlAppender sql, SqlAstTranslator<?> translator, SessionFactoryImplementor factory) {
      translator.render(
          new Binding(
              factory.getTypeConfiguration().getBasicTypeForJavaType(LocalDateTime.class),
              Scopes.of(factory).factory()),
          SqlAstNodeRenderingMode.DEFAULT);
    }

    @Override
    public @Nullable JdbcMappingContainer getExpressionType() {
      return null;
    }
  }

  private static final class Binding extends JdbcParameterImpl {
    private final FactoryScope scope;

    Binding(JdbcMapping type, FactoryScope scope) {
      super(type);
      this.scope = scope;
    }

    /** Not through the mapping, which would apply the application's {@code jdbc.time_zone}. */
    @Override
    public void bindParameterValue(
        PreparedStatement statement,
        int position,
        JdbcParameterBindings run,
        ExecutionContext context)
        throws SQLException {
      LocalDateTime now = TIMES.get(run);
      if (now == null) {
        now = Times.stored(scope.settings().clock().instant());
        TIMES.put(run, now);
      }
      scope.schema().vendor().bindTime(statement, position, now);
    }
  }
}
