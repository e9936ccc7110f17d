package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.query.sqm.tree.SqmJoinType;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmSingularJoin;
import org.hibernate.query.sqm.tree.from.SqmRoot;
import org.hibernate.query.sqm.tree.select.SqmQuerySpec;
import org.hibernate.query.sqm.tree.select.SqmSubQuery;
import org.jspecify.annotations.Nullable;

/**
 * Where a subquery reads an outer to-one join that it has not correlated, Hibernate follows the
 * foreign key anew and leaves out the join's condition.
 */
final class Correlations {
  private Correlations() {}

  /** Correlates the join, if it has a condition to lose. */
  static void protect(BlockWalker.OuterUse use, CommonAbstractCriteria parent) {
    protect(use.join(), use.block().select, parent);
  }

  /** The same for the join that a path of the subquery starts from. */
  static void protect(
      SqmPath<?> path, @Nullable SqmQuerySpec<?> select, CommonAbstractCriteria parent) {
    SqmSingularJoin<?, ?> join = Nodes.singularStartOf(path);
    if (select == null || join == null || !hasCondition(join)) {
      return;
    }
    Subquery<Integer> spare = parent.subquery(Integer.class);
    spare.correlate((Join<?, ?>) join);
    // It goes first, since the conditions of the other roots' joins may read it.
    List<SqmRoot<?>> roots =
        new ArrayList<>(((SqmSubQuery<?>) spare).getQuerySpec().getFromClause().getRoots());
    roots.addAll(select.getFromClause().getRoots());
    select.getFromClause().setRoots(roots);
  }

  private static boolean hasCondition(SqmPath<?> join) {
    for (SqmPath<?> at = join; at != null; at = Nodes.ownerOf(at)) {
      if (Nodes.untreated(at) instanceof SqmSingularJoin<?, ?> from
          && Nodes.isJoined(from, SqmJoinType.LEFT)
          && Nodes.on(from) != null) {
        return true;
      }
    }
    return false;
  }
}
