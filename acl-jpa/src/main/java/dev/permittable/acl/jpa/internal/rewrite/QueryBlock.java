package dev.permittable.acl.jpa.internal.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hibernate.query.sqm.tree.AbstractSqmRestrictedDmlStatement;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmWhereClause;
import org.hibernate.query.sqm.tree.select.SqmQuerySpec;
import org.hibernate.spi.NavigablePath;
import org.jspecify.annotations.Nullable;

/** One select, update or delete within a statement: what has a from clause and a where clause. */
final class QueryBlock {
  /** Null for an update or a delete. */
  final @Nullable SqmQuerySpec<?> select;

  /** Whether its selection goes to the caller, and not to an enclosing query. */
  final boolean outermost;

  /** The roots, joins and downcasts, each after the one it starts from. */
  final List<SqmFrom<?, ?>> froms = new ArrayList<>();

  /** The paths of those, and of the outer joins that it reads. */
  final Set<NavigablePath> declared = new HashSet<>();

  private final Supplier<@Nullable SqmWhereClause> clause;
  private final Consumer<SqmWhereClause> replace;

  QueryBlock(SqmQuerySpec<?> select, boolean outermost) {
    this.select = select;
    this.outermost = outermost;
    clause = select::getWhereClause;
    replace = select::setWhereClause;
  }

  QueryBlock(AbstractSqmRestrictedDmlStatement<?> change) {
    select = null;
    outermost = true;
    clause = change::getWhereClause;
    replace = change::setWhereClause;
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
