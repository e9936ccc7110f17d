package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.CriteriaBuilder;
import org.hibernate.query.sqm.sql.SqmToSqlAstConverter;
import org.hibernate.query.sqm.tree.SqmJoinType;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.SqmVisitableNode;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmSingularJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.select.SqmQuerySpec;
import org.hibernate.spi.NavigablePath;
import org.hibernate.sql.ast.Clause;

/** Finds the subqueries of a caller's own query that would pass by a left to-one join's filter. */
public final class OuterJoinReaders extends BlockWalker {
  private OuterJoinReaders() {}

  /**
   * Makes their {@link Correlations}, if the entity is such a join and the converter is in an on
   * clause. The query is complete only when Hibernate turns it into SQL, and then that clause comes
   * before every subquery that can read the join.
   */
  public static void correlate(SqmFrom<?, ?> entity, SqmToSqlAstConverter converter) {
    if (Nodes.untreated(entity) instanceof SqmSingularJoin<?, ?> join
        && Nodes.isJoined(join, SqmJoinType.LEFT)
        && converter.getCurrentClauseStack().getCurrent() == Clause.FROM
        && converter.getCurrentSqmQueryPart() instanceof SqmQuerySpec<?> select) {
      OuterJoinReaders readers = new OuterJoinReaders();
      readers.visitQuerySpec(select);
      CriteriaBuilder builder = ((SqmNode) join).nodeBuilder();
      readers.outerUses.stream()
          .filter(use -> startsFrom(join.getNavigablePath(), use.join()))
          .forEach(use -> Correlations.protect(use, builder.createQuery()));
    }
  }

  private static boolean startsFrom(NavigablePath join, SqmPath<?> path) {
    SqmPath<?> owner = Nodes.ownerOf(path);
    return Nodes.untreated(path).getNavigablePath().equals(join)
        || (owner != null && startsFrom(join, owner));
  }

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
