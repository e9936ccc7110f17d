package dev.permittable.acl.jpa.internal.restrict.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hibernate.query.sqm.tree.AbstractSqmRestrictedDmlStatement;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.from.SqmAttributeJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.from.SqmJoin;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmWhereClause;
import org.hibernate.query.sqm.tree.select.SqmQuerySpec;
import org.hibernate.spi.NavigablePath;
import org.jspecify.annotations.Nullable;

/** One select, update or delete within a statement: what has a from clause and a where clause. */
final class QueryBlock {
  /** What becomes of the selection. */
  enum Role {
    /** It goes to the caller. */
    RESULT,
    /** It gives the columns of a CTE, or of a subquery in a from clause. */
    TABLE,
    /** An expression reads it. */
    VALUE
  }

  /** Null for an update or a delete. */
  final @Nullable SqmQuerySpec<?> select;

  final Role role;

  /** The roots, joins and downcasts, each after the one it starts from. */
  final List<SqmFrom<?, ?>> froms = new ArrayList<>();

  /** The paths of those, and of the outer joins that it reads. */
  final Set<NavigablePath> declared = new HashSet<>();

  private final Supplier<@Nullable SqmWhereClause> clause;
  private final Consumer<SqmWhereClause> replace;

  QueryBlock(SqmQuerySpec<?> select, Role role) {
    this.select = select;
    this.role = role;
    clause = select::getWhereClause;
    replace = select::setWhereClause;
  }

  QueryBlock(AbstractSqmRestrictedDmlStatement<?> change) {
    select = null;
    role = Role.RESULT;
    clause = change::getWhereClause;
    replace = change::setWhereClause;
  }

  @SuppressWarnings("ReferenceEquality") // Equal paths may stand in different places.
  boolean hasColumn(SqmPath<?> path) {
    return role == Role.TABLE
        && Objects.requireNonNull(select).getSelectClause().getSelections().stream()
            .anyMatch(item -> item.getSelectableNode() == path);
  }

  /** Hibernate keeps the joins in their written order once one of them follows no association. */
  boolean hasOrderedJoins() {
    return froms.stream()
        .anyMatch(from -> from instanceof SqmJoin && !(from instanceof SqmAttributeJoin));
  }

  boolean hasLimit() {
    return select != null
        && (select.getFetchExpression() != null || select.getOffsetExpression() != null);
  }

  @Nullable SqmPredicate where() {
    SqmWhereClause where = clause.get();
    return where == null ? null : where.getPredicate();
  }

  void setWhere(SqmPredicate condition) {
    SqmWhereClause where = new SqmWhereClause(((SqmNode) condition).nodeBuilder());
    where.setPredicate(condition);
    replace.accept(where);
  }

  void demand(SqmPredicate condition) {
    setWhere(Nodes.and(where(), condition));
  }
}
