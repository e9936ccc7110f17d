package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.Selection;
import java.util.function.Supplier;
import org.hibernate.query.sqm.SemanticQueryWalker;
import org.hibernate.query.sqm.SqmPathSource;
import org.hibernate.query.sqm.tree.SqmCopyContext;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.SqmVisitableNode;
import org.hibernate.query.sqm.tree.domain.SqmEntityValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.expression.SqmCollectionSize;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.predicate.SqmEmptinessPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmMemberOfPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;

/**
 * Nodes that pass for one of Hibernate's, because a copy must keep its class, and show every walker
 * another node instead.
 */
final class StandIns {
  private StandIns() {}

  /** The size of a collection, as a subquery. */
  static final class Size extends SqmCollectionSize {
    private final SqmExpression<?> count;

    Size(SqmPath<?> collection, SqmExpression<?> count) {
      super(collection, ((SqmNode) count).nodeBuilder());
      this.count = count;
    }

    @Override
    public <T> T accept(SemanticQueryWalker<T> walker) {
      return ((SqmVisitableNode) count).accept(walker);
    }

    @Override
    public SqmCollectionSize copy(SqmCopyContext context) {
      return once(
          this, context, () -> aliased(new Size(getPluralPath(), count.copy(context)), this));
    }
  }

  /** {@code is empty}, as a subquery. */
  static final class Emptiness extends SqmEmptinessPredicate {
    private final SqmPredicate test;

    Emptiness(SqmEmptinessPredicate original, SqmPredicate test) {
      super(original.getPluralPath(), false, ((SqmNode) test).nodeBuilder());
      this.test = test;
    }

    @Override
    public <T> T accept(SemanticQueryWalker<T> walker) {
      return ((SqmVisitableNode) test).accept(walker);
    }

    @Override
    public SqmEmptinessPredicate copy(SqmCopyContext context) {
      return once(this, context, () -> aliased(new Emptiness(this, test.copy(context)), this));
    }
  }

  /** {@code member of}, as a subquery. */
  static final class Membership extends SqmMemberOfPredicate {
    private final SqmPredicate test;

    Membership(SqmMemberOfPredicate original, SqmPredicate test) {
      super(
          original.getLeftHandExpression(),
          original.getPluralPath(),
          false,
          ((SqmNode) test).nodeBuilder());
      this.test = test;
    }

    @Override
    public <T> T accept(SemanticQueryWalker<T> walker) {
      return ((SqmVisitableNode) test).accept(walker);
    }

    @Override
    public SqmMemberOfPredicate copy(SqmCopyContext context) {
      return once(this, context, () -> aliased(new Membership(this, test.copy(context)), this));
    }
  }

  /** An association, as the join that follows it. */
  static final class Joined<T> extends SqmEntityValuedSimplePath<T> {
    private final SqmPath<?> join;

    @SuppressWarnings("unchecked") // The join is that of the same attribute.
    Joined(SqmPath<?> join) {
      super(
          join.getNavigablePath(),
          (SqmPathSource<T>) Nodes.sourceOf(join),
          join.getLhs(),
          ((SqmNode) join).nodeBuilder());
      this.join = join;
    }

    @Override
    public <X> X accept(SemanticQueryWalker<X> walker) {
      return ((SqmVisitableNode) join).accept(walker);
    }

    @Override
    public SqmEntityValuedSimplePath<T> copy(SqmCopyContext context) {
      return once(this, context, () -> aliased(new Joined<>(join.copy(context)), this));
    }
  }

  private static <N> N once(N node, SqmCopyContext context, Supplier<N> copy) {
    N existing = context.getCopy(node);
    return existing != null ? existing : context.registerCopy(node, copy.get());
  }

  /** The node, under the alias that the original has in a Criteria selection. */
  static <N extends Selection<?>> N aliased(N node, Selection<?> original) {
    if (original.getAlias() != null) {
      node.alias(original.getAlias());
    }
    return node;
  }
}
