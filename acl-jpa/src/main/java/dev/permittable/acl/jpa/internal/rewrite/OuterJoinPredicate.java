package dev.permittable.acl.jpa.internal.rewrite;

import jakarta.persistence.criteria.CriteriaBuilder;
import org.hibernate.query.sqm.SemanticQueryWalker;
import org.hibernate.query.sqm.sql.SqmToSqlAstConverter;
import org.hibernate.query.sqm.tree.SqmCopyContext;
import org.hibernate.query.sqm.tree.SqmJoinType;
import org.hibernate.query.sqm.tree.SqmVisitableNode;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmSingularJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.predicate.SqmGroupedPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.select.SqmQuerySpec;
import org.hibernate.spi.NavigablePath;
import org.hibernate.sql.ast.Clause;

/**
 * A predicate about a left to-one join, which in an on clause makes the {@link Correlations} that
 * keep subqueries from passing it by. The query is complete only when Hibernate turns it into SQL,
 * and then the on clause comes before every subquery that can read the join.
 */
public final class OuterJoinPredicate extends SqmGroupedPredicate {
  private static final long serialVersionUID = 1L;

  private final NavigablePath join;

  private OuterJoinPredicate(SqmPredicate inner, NavigablePath join) {
    super(inner, inner.nodeBuilder());
    this.join = join;
  }

  /** The predicate as it is, unless the entity is such a join. */
  public static SqmPredicate about(SqmFrom<?, ?> entity, SqmPredicate predicate) {
    return Nodes.untreated(entity) instanceof SqmSingularJoin<?, ?> join
            && Nodes.isJoined(join, SqmJoinType.LEFT)
        ? new OuterJoinPredicate(predicate, join.getNavigablePath())
        : predicate;
  }

  @Override
  public <T> T accept(SemanticQueryWalker<T> walker) {
    if (walker instanceof SqmToSqlAstConverter converter
        && converter.getCurrentClauseStack().getCurrent() == Clause.FROM
        && converter.getCurrentSqmQueryPart() instanceof SqmQuerySpec<?> select) {
      Readers readers = new Readers();
      readers.visitQuerySpec(select);
      CriteriaBuilder builder = nodeBuilder();
      readers.outerUses.stream()
          .filter(use -> startsFromJoin(use.join()))
          .forEach(use -> Correlations.protect(use, builder.createQuery()));
    }
    return super.accept(walker);
  }

  private boolean startsFromJoin(SqmPath<?> path) {
    SqmPath<?> owner = Nodes.ownerOf(path);
    return Nodes.untreated(path).getNavigablePath().equals(join)
        || (owner != null && startsFromJoin(owner));
  }

  @Override
  public SqmGroupedPredicate copy(SqmCopyContext context) {
    SqmGroupedPredicate existing = context.getCopy(this);
    return existing != null
        ? existing
        : context.registerCopy(this, new OuterJoinPredicate(getSubPredicate().copy(context), join));
  }

  private static final class Readers extends BlockWalker {
    @Override
    void condition(SqmPredicate predicate) {
      ((SqmVisitableNode) predicate).accept(this);
    }

    @Override
    Object path(SqmPath<?> path) {
      noteOuterUse(path);
      return path;
    }
  }
}
