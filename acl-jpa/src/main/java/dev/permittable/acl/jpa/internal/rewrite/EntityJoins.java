package dev.permittable.acl.jpa.internal.rewrite;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.metamodel.Metamodel;
import java.util.List;
import java.util.Objects;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.SqmJoinType;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.domain.SqmCorrelatedRootJoin;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.from.SqmEntityJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.from.SqmJoin;
import org.hibernate.query.sqm.tree.from.SqmRoot;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;

/**
 * Turns a left join along a to-one association into a join of the entity. In many places Hibernate
 * reads the former's id from the foreign key, or follows that key anew, and so passes by the join's
 * condition. It knows no key of the latter.
 */
final class EntityJoins {
  private EntityJoins() {}

  /**
   * Adds the entity's join right after the association's, under the same path. Hibernate finds
   * tables by their paths, so all that reads the old join, or starts from it, meets the new one.
   */
  static SqmFrom<?, ?> supersede(SqmFrom<?, ?> join, AddedJoins added, CriteriaBuilder builder) {
    if (join.hasTreats()) {
      throw Unfilterable.because(
          "it applies treat() to the left join " + Unfilterable.name(join),
          "join the subclass itself, with an on clause");
    }
    SqmPath<?> path = join;
    SqmRoot<?> root = (SqmRoot<?>) Nodes.untreated(path.findRoot());
    SqmFrom<?, ?> key = added.beside(join);
    NodeBuilder nodes = ((SqmNode) join).nodeBuilder();
    Metamodel metamodel = nodes.getDomainModel();
    SqmFrom<?, ?> entity =
        Nodes.construct(
            SqmEntityJoin.class,
            path.getNavigablePath(),
            metamodel.entity(Nodes.typeOf(path)),
            path.getExplicitAlias(),
            SqmJoinType.LEFT,
            root);
    // Below a correlated join, Hibernate goes by the tree of joins and not by their order.
    boolean byTree = root instanceof SqmCorrelatedRootJoin;
    if (byTree && !join.getSqmJoins().isEmpty()) {
      throw Unfilterable.because(
          "a subquery that starts from an outer join goes on from the left join "
              + Unfilterable.name(join),
          "give the subquery a root of its own");
    }
    SqmFrom<?, ?> owner = byTree ? key : root;
    Nodes.addJoin(owner, entity);
    SqmPredicate same = (SqmPredicate) Associations.same(builder, entity, key);
    SqmPredicate written = Nodes.on(join);
    Nodes.setOn(entity, written == null ? same : Nodes.and(same, written));
    // Should anything still reach the old join, it finds no row.
    Nodes.setOn(join, (SqmPredicate) builder.disjunction());
    place(root, join, key, entity);
    return entity;
  }

  @SuppressWarnings("ReferenceEquality") // The two joins have one path, and may be equal.
  private static void place(
      SqmRoot<?> root, SqmFrom<?, ?> join, SqmFrom<?, ?> key, SqmFrom<?, ?> entity) {
    List<SqmJoin<?, ?>> order = Objects.requireNonNull(root.getOrderedJoins());
    order.removeIf(at -> at == key || at == entity);
    for (int i = 0; i < order.size(); i++) {
      if (order.get(i) == join) {
        order.addAll(i + 1, List.of((SqmJoin<?, ?>) key, (SqmJoin<?, ?>) entity));
        return;
      }
    }
    throw Unfilterable.reading(join, "from a left join after treat()");
  }
}
