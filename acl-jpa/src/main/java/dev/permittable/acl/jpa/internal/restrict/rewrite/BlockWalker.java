package dev.permittable.acl.jpa.internal.restrict.rewrite;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.hibernate.query.sqm.tree.AbstractSqmRestrictedDmlStatement;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.hibernate.query.sqm.tree.SqmVisitableNode;
import org.hibernate.query.sqm.tree.cte.SqmCteContainer;
import org.hibernate.query.sqm.tree.cte.SqmCteStatement;
import org.hibernate.query.sqm.tree.domain.SqmCorrelation;
import org.hibernate.query.sqm.tree.domain.SqmDerivedRoot;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmSingularJoin;
import org.hibernate.query.sqm.tree.domain.SqmTreatedPath;
import org.hibernate.query.sqm.tree.expression.SqmAliasedNodeRef;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.from.SqmDerivedJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.from.SqmRoot;
import org.hibernate.query.sqm.tree.predicate.SqmGroupedPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmWhereClause;
import org.hibernate.query.sqm.tree.select.SqmQueryGroup;
import org.hibernate.query.sqm.tree.select.SqmQueryPart;
import org.hibernate.query.sqm.tree.select.SqmQuerySpec;
import org.hibernate.query.sqm.tree.select.SqmSelectQuery;
import org.hibernate.query.sqm.tree.select.SqmSortSpecification;
import org.hibernate.query.sqm.tree.select.SqmSubQuery;
import org.hibernate.query.sqm.tree.update.SqmUpdateStatement;
import org.jspecify.annotations.Nullable;

/** Walks the selects of a statement with their roots and joins, and keeps track of where it is. */
abstract class BlockWalker extends PathWalker {
  /** A to-one join of an enclosing block that a subquery reads without having correlated it. */
  record OuterUse(SqmSingularJoin<?, ?> join, QueryBlock block) {}

  final List<OuterUse> outerUses = new ArrayList<>();
  final List<SqmQueryPart<?>> parts = new ArrayList<>();
  final List<QueryBlock> blocks = new ArrayList<>();
  final Set<SqmPath<?>> seen = Nodes.identitySet();

  /** The blocks that the walk is in, the innermost first. */
  final Deque<QueryBlock> open = new ArrayDeque<>();

  final Set<Object> selected = Nodes.identitySet();

  /** The join of the innermost block in whose condition the walk is. */
  @Nullable SqmFrom<?, ?> on;

  boolean belowOn;
  private QueryBlock.Role role = QueryBlock.Role.RESULT;

  /** Walks the condition of a where or on clause. */
  abstract void condition(SqmPredicate predicate);

  final void walk(SqmStatement<?> statement) {
    if (statement instanceof AbstractSqmRestrictedDmlStatement<?> change) {
      visitCteContainer(change);
      enter(new QueryBlock(change));
      from(TreeCopy.targetOf(change));
      if (change instanceof SqmUpdateStatement<?> update) {
        visitSetClause(update.getSetClause());
      }
      visitWhereClause(change.getWhereClause());
    } else {
      ((SqmVisitableNode) statement).accept(this);
    }
  }

  final List<SqmFrom<?, ?>> froms() {
    return blocks.stream().flatMap(block -> block.froms.stream()).toList();
  }

  final void noteOuterUse(SqmPath<?> path) {
    SqmSingularJoin<?, ?> join = Nodes.singularStartOf(path);
    QueryBlock block = open.peek();
    if (join != null && block != null && block.declared.add(join.getNavigablePath())) {
      outerUses.add(new OuterUse(join, block));
    }
  }

  private void enter(QueryBlock block) {
    blocks.add(block);
    open.push(block);
  }

  @Override
  public Object visitQuerySpec(SqmQuerySpec<?> select) {
    SqmFrom<?, ?> outer = on;
    on = null;
    parts.add(select);
    enter(new QueryBlock(select, role));
    select
        .getSelectClause()
        .getSelections()
        .forEach(item -> Nodes.flatten(item.getSelectableNode(), selected::add));

    super.visitQuerySpec(select);
    open.pop();
    on = outer;
    return select;
  }

  @Override
  public Object visitSubQueryExpression(SqmSubQuery<?> subquery) {
    within(QueryBlock.Role.VALUE, () -> super.visitSubQueryExpression(subquery));
    return subquery;
  }

  @Override
  public Object visitCteStatement(SqmCteStatement<?> cte) {
    table(cte.getCteDefinition());
    return cte;
  }

  private void table(SqmSelectQuery<?> query) {
    within(
        QueryBlock.Role.TABLE,
        () -> {
          visitCteContainer((SqmCteContainer) query);
          ((SqmVisitableNode) query.getQueryPart()).accept(this);
        });
  }

  private void within(QueryBlock.Role inner, Runnable walk) {
    QueryBlock.Role outer = role;
    role = inner;
    walk.run();
    role = outer;
  }

  @Override
  protected void consumeFromClauseRoot(SqmRoot<?> root) {
    from(root);
  }

  private void from(SqmFrom<?, ?> from) {
    seen.add(from);
    open.element().froms.add(from);
    open.element().declared.add(from.getNavigablePath());
    if (from instanceof SqmCorrelation || from instanceof SqmTreatedPath) {
      path(from);
    } else if (from instanceof SqmDerivedRoot<?> derived) {
      table(derived.getQueryPart());
    } else if (from instanceof SqmDerivedJoin<?> derived) {
      table(derived.getQueryPart());
    } else if (Nodes.isFunction(from)) {
      LateBound.call(from, "getFunction").ifPresent(call -> ((SqmVisitableNode) call).accept(this));
    }
    SqmPredicate condition = Nodes.on(from);
    if (condition != null) {
      boolean outer = belowOn;
      on = from;
      belowOn = true;
      condition(condition);
      on = null;
      belowOn = outer;
    }
    Nodes.childrenOf(from).forEach(this::from);
  }

  @Override
  public @Nullable Object visitWhereClause(@Nullable SqmWhereClause where) {
    if (where != null && where.getPredicate() != null) {
      condition(where.getPredicate());
    }
    return where;
  }

  @Override
  public Object visitQueryGroup(SqmQueryGroup<?> group) {
    parts.add(group);
    return super.visitQueryGroup(group);
  }

  @Override
  public Object visitGroupByClause(List<SqmExpression<?>> groups) {
    return super.visitGroupByClause(
        groups.stream().filter(group -> !(group instanceof SqmAliasedNodeRef)).toList());
  }

  @Override
  public Object visitSortSpecification(SqmSortSpecification order) {
    return order.getSortExpression() instanceof SqmAliasedNodeRef
        ? order
        : super.visitSortSpecification(order);
  }

  @Override
  public Object visitGroupedPredicate(SqmGroupedPredicate predicate) {
    if (predicate instanceof OwnPredicate own) {
      noteOuterUse(own.entity());
      return predicate;
    }
    return super.visitGroupedPredicate(predicate);
  }
}
