package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.SqmQuerySource;
import org.hibernate.query.sqm.tree.AbstractSqmDmlStatement;
import org.hibernate.query.sqm.tree.AbstractSqmRestrictedDmlStatement;
import org.hibernate.query.sqm.tree.SqmCopyContext;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.hibernate.query.sqm.tree.cte.SqmCteContainer;
import org.hibernate.query.sqm.tree.cte.SqmCteStatement;
import org.hibernate.query.sqm.tree.delete.SqmDeleteStatement;
import org.hibernate.query.sqm.tree.domain.SqmCorrelation;
import org.hibernate.query.sqm.tree.domain.SqmIndexedCollectionAccessPath;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmTreatedPath;
import org.hibernate.query.sqm.tree.from.SqmDerivedJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.from.SqmJoin;
import org.hibernate.query.sqm.tree.from.SqmRoot;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmWhereClause;
import org.hibernate.query.sqm.tree.select.SqmSelectStatement;
import org.hibernate.query.sqm.tree.update.SqmUpdateStatement;
import org.jspecify.annotations.Nullable;

/**
 * Copies a statement, which may be the caller's or lie in Hibernate's cache. A copy passes every
 * node, so it also knows what a {@link Survey} has to find.
 */
final class TreeCopy implements SqmCopyContext {
  /** The paths, roots and joins of the copy, without those inside an {@link OwnPredicate}. */
  final List<SqmPath<?>> paths = new ArrayList<>();

  private final HiddenRows hidden;
  private final IdentityHashMap<Object, Function<TreeCopy, Object>> substitutes;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

  private int insideOwn;

  /**
   * @param substitutes makes what takes the place of a node, and must be of that node's class
   */
  TreeCopy(HiddenRows hidden, IdentityHashMap<Object, Function<TreeCopy, Object>> substitutes) {
    this.hidden = hidden;
    this.substitutes = substitutes;
  }

  @Override
  @SuppressWarnings("unchecked") // A copy has the class of its original.
  public <T> @Nullable T getCopy(T original) {
    Object copy = copies.get(original);
    Function<TreeCopy, Object> substitute = substitutes.get(original);
    if (copy == null && substitute != null) {
      copy = substitute.apply(this);
      copies.put(original, copy);
    } else if (copy == null && original instanceof OwnPredicate) {
      insideOwn++;
    } else if (copy == null
        && original instanceof SqmDerivedJoin<?> join
        && !(join instanceof SqmCorrelation)) {
      copy = withOwnSubquery(join);
    } else if (copy == null
        && original instanceof SqmPath<?> path
        && path.getLhs() instanceof SqmIndexedCollectionAccessPath<?> element
        && !(path instanceof SqmTreatedPath)) {
      // Hibernate's copy of list[0].attribute fails its own assertion. The element is a join.
      Path<?> join = Objects.requireNonNull(((SqmPath<?>) element).getLhs()).copy(this);
      copy = registerCopy((Object) original, join.get(Nodes.attributeOf(path)));
    }
    return (T) copy;
  }

  @Override
  public <T> T registerCopy(T original, T copy) {
    if (original instanceof OwnPredicate) {
      insideOwn--;
    }
    if (copy instanceof SqmPath<?> path) {
      if (insideOwn == 0) {
        paths.add(path);
      }
      // Criteria shares one object among all uses of a path, and each may need another remedy.
      if (!Associations.passed((SqmPath<?>) original, hidden).isEmpty()) {
        return copy;
      }
    }
    copies.put(original, copy);
    return copy;
  }

  /** Hibernate's copy of such a join would share the subquery with the original. */
  private Object withOwnSubquery(SqmDerivedJoin<?> join) {
    SqmPath<?> path = join;
    SqmPath<?> root = ((SqmPath<?>) join.getRoot()).copy(this);
    if (copies.containsKey(join)) {
      return copies.get(join);
    }
    SqmFrom<?, ?> copy =
        Nodes.construct(
            SqmDerivedJoin.class,
            path.getNavigablePath(),
            join.getQueryPart().copy(this),
            join.isLateral(),
            Nodes.sourceOf(path),
            path.getExplicitAlias(),
            ((SqmJoin<?, ?>) join).getSqmJoinType(),
            root);
    registerCopy((Object) join, copy);
    for (SqmFrom<?, ?> child : Nodes.childrenOf(join)) {
      Nodes.addJoin(copy, (SqmFrom<?, ?>) ((SqmPath<?>) child).copy(this));
    }
    SqmPredicate on = Nodes.on(join);
    Nodes.setOn(copy, on == null ? null : on.copy(this));
    return copy;
  }

  /** A copy of the path that no other use of it shares. */
  SqmPath<?> unshared(SqmPath<?> path) {
    SqmPath<?> copy = path.copy(this);
    copies.remove(path);
    return copy;
  }

  /** The copy as a Criteria statement, whose parameters Hibernate collects anew. */
  @SuppressWarnings({"unchecked", "rawtypes"}) // The result type is the caller's to choose.
  SqmStatement<?> of(SqmStatement<?> original, Class<?> resultType) {
    NodeBuilder builder = ((SqmNode) original).nodeBuilder();
    SqmQuerySource source = SqmQuerySource.CRITERIA;
    if (original instanceof SqmSelectStatement<?> select) {
      Map<String, SqmCteStatement<?>> ctes = ctesOf(select, builder);
      return new SqmSelectStatement(
          select.getQueryPart().copy(this), resultType, ctes, source, builder);
    }
    if (!(original instanceof AbstractSqmRestrictedDmlStatement<?> change)) {
      return original.copy(this);
    }
    Map<String, SqmCteStatement<?>> ctes = ctesOf(change, builder);
    SqmRoot<?> target = targetOf(change).copy(this);
    AbstractSqmRestrictedDmlStatement<?> made =
        change instanceof SqmUpdateStatement
            ? new SqmUpdateStatement(builder, source, null, ctes, target)
            : new SqmDeleteStatement(builder, source, null, ctes, target);
    // Its subqueries get it for their parent.
    copies.put(original, made);
    if (made instanceof SqmUpdateStatement<?> update) {
      SqmUpdateStatement<?> written = (SqmUpdateStatement<?>) change;
      update.setSetClause(written.getSetClause().copy(this));
      update.versioned(written.isVersioned());
    }
    SqmWhereClause where = change.getWhereClause();
    made.setWhereClause(where == null ? null : where.copy(this));
    return made;
  }

  /** Hibernate cannot copy a statement that is the parent of a subquery in its own CTE. */
  private Map<String, SqmCteStatement<?>> ctesOf(
      SqmCteContainer statement, CriteriaBuilder builder) {
    copies.put(statement, builder.createQuery());
    Map<String, SqmCteStatement<?>> ctes = new LinkedHashMap<>();
    statement
        .getCteStatements()
        .forEach(cte -> ctes.put(cte.getCteTable().getCteName(), cte.copy(this)));
    return ctes;
  }

  static SqmRoot<?> targetOf(AbstractSqmDmlStatement<?> change) {
    return change.getTarget();
  }
}
