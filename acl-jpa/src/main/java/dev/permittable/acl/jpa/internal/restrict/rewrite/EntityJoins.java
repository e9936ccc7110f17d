package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.metamodel.Metamodel;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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
   * The joins that start from it must have been superseded first.
   */
  static SqmFrom<?, ?> supersede(SqmFrom<?, ?> join, AddedJoins added, CriteriaBuilder builder) {
    if (join.hasTreats()) {
      throw Unfilterable.treatOfLeftJoin(join);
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
    List<SqmJoin<?, ?>> order = root.getOrderedJoins();
    if (order == null) {
      placeInTree(join, key, entity);
    } else if (root instanceof SqmCorrelatedRootJoin) {
      // Here Hibernate writes the SQL by the tree, and looks for the parameters by the order.
      placeInTree(join, key, entity);
      order.add((SqmJoin<?, ?>) entity);
    } else {
      Nodes.addJoin(root, entity);
      // The later joins hang on this one, and paging looks below it only if it has a table.
      Nodes.setOn(key, (SqmPredicate) builder.conjunction());
      placeInOrder(order, join, key, entity);
    }
    SqmPredicate same = (SqmPredicate) Associations.same(builder, entity, key);
    SqmPredicate written = Nodes.on(join);
    Nodes.setOn(entity, written == null ? same : Nodes.and(same, written));
    // Should anything still reach the old join, it finds no row.
    Nodes.setOn(join, (SqmPredicate) builder.disjunction());
    return entity;
  }

  /**
   * Adding the entity by Hibernate's own method would chain all joins one to the next, and a page
   * would then end in the middle of a fetched collection.
   */
  @SuppressWarnings("ReferenceEquality") // Two joins along one association may be equal.
  private static void placeInTree(SqmFrom<?, ?> join, SqmFrom<?, ?> key, SqmFrom<?, ?> entity) {
    SqmFrom<?, ?> owner = (SqmFrom<?, ?>) Objects.requireNonNull(Nodes.ownerOf(join));
    Nodes.setJoins(
        owner,
        owner.getSqmJoins().stream()
            .<SqmFrom<?, ?>>flatMap(
                at -> at == join ? Stream.of(key, join) : at == key ? Stream.of() : Stream.of(at))
            .toList());
    Nodes.setJoins(entity, join.getSqmJoins());
    Nodes.setJoins(join, List.of(entity));
  }

  @SuppressWarnings("ReferenceEquality") // The two joins have one path, and may be equal.
  private static void placeInOrder(
      List<SqmJoin<?, ?>> order, SqmFrom<?, ?> join, SqmFrom<?, ?> key, SqmFrom<?, ?> entity) {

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
