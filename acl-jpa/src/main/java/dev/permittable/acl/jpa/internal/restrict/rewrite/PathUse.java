package dev.permittable.acl.jpa.internal.restrict.rewrite;

import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One place where a query uses a path that passes an entity which may be hidden.
 *
 * @param association the step of the path that leads to that entity
 * @param on the join of this block in whose condition the path stands
 * @param belowOn whether it stands in the condition of any join, also inside a subquery
 * @param test the comparison of which the path is an operand, if a guard beside it will do
 * @param joins whether Hibernate joins the association, and so drops the rows that have none
 */
record PathUse(
    SqmPath<?> path,
    SqmPath<?> association,
    QueryBlock block,
    @Nullable SqmFrom<?, ?> on,
    boolean belowOn,
    @Nullable SqmPredicate test,
    boolean joins) {

  @SuppressWarnings("ReferenceEquality") // Equal paths may stand in different places.
  boolean isAt(Object node) {
    return path == node;
  }

  PathUse in(SqmPredicate comparison) {
    return new PathUse(path, association, block, on, belowOn, comparison, joins);
  }
}
