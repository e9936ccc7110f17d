package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.session.WeakIdentityMap;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
 * Hibernate let one extend alike; the inner one gives it an identity, and is SQL that no database
 * runs, in case Hibernate should ever pass this node by.
 */
final class ExecutionTime extends SqmGroupedPredicate {
  private static final long serialVersionUID = 1L;

  /** The time of one run, and the parameters that have been given it. */
  private record Run(int translation, LocalDateTime time, Set<Binding> bound) {}

  /**
   * By each run's bindings, so that an allow and a denial with one end never part within a run, nor
   * in the subselect that later fetches its collections.
   */
  private static final WeakIdentityMap<Run> RUNS = new WeakIdentityMap<>();

  ExecutionTime(SqmPredicate placeholder) {
    super(placeholder, placeholder.nodeBuilder());
  }

  @Override
  @SuppressWarnings("unchecked") // A converter returns the nodes of SQL as objects.
  public <T> T accept(SemanticQueryWalker<T> walker) {
    return walker instanceof SqmToSqlAstConverter
        ? (T) new Mark(System.identityHashCode(walker))
        : super.accept(walker);
  }

  @Override
  public SqmGroupedPredicate copy(SqmCopyContext context) {
    SqmGroupedPredicate existing = context.getCopy(this);
    return existing != null
        ? existing
        : context.registerCopy(this, new ExecutionTime(getSubPredicate().copy(context)));
  }

  /** The number tells translations apart, and keeps none alive in a cached plan. */
  private record Mark(int translation) implements SelfRenderingExpression {
    @Override
    public void renderToSql(
        SqlAppender sql, SqlAstTranslator<?> translator, SessionFactoryImplementor factory) {
      translator.render(
          new Binding(
              factory.getTypeConfiguration().getBasicTypeForJavaType(LocalDateTime.class),
              Scopes.of(factory).factory(),
              translation),
          SqlAstNodeRenderingMode.DEFAULT);
    }

    @Override
    public @Nullable JdbcMappingContainer getExpressionType() {
      return null;
    }
  }

  static final class Binding extends JdbcParameterImpl {
    private final FactoryScope scope;
    private final int translation;

    Binding(JdbcMapping type, FactoryScope scope, int translation) {
      super(type);
      this.scope = scope;
      this.translation = translation;
    }

    /** Not through the mapping, which would apply the application's {@code jdbc.time_zone}. */
    @Override
    public void bindParameterValue(
        PreparedStatement statement,
        int position,
        JdbcParameterBindings bindings,
        ExecutionContext context)
        throws SQLException {
      Run run = RUNS.get(bindings);
      // Nothing promises new bindings for each run, but a run is of one translation, and binds each
      // of its parameters once.
      if (run == null || run.translation() != translation || !run.bound().add(this)) {
        run =
            new Run(
                translation,
                Times.stored(scope.settings().clock().instant()),
                ConcurrentHashMap.newKeySet());
        run.bound().add(this);
        RUNS.put(bindings, run);
      }
      scope.schema().vendor().bindTime(statement, position, run.time());
    }
  }
}
