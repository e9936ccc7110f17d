package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Path;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Function;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.domain.SqmFkExpression;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.expression.SqmCollectionSize;
import org.hibernate.query.sqm.tree.predicate.SqmEmptinessPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmMemberOfPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.select.SqmQuerySpec;
import org.hibernate.query.sqm.tree.select.SqmSelectClause;
import org.hibernate.query.sqm.tree.select.SqmSelection;

/**
 * The first step of a rewrite. It spells out as joins and subqueries what Hibernate would read from
 * a foreign key or a collection's table, where no condition could be added.
 */
final class Substitutions {
  /** What is to take the place of a node in the next copy. */
  final IdentityHashMap<Object, Function<TreeCopy, Object>> nodes = new IdentityHashMap<>();

  private final AddedJoins joins;
  private final CollectionQueries collections;

  Substitutions(AddedJoins joins, CollectionQueries collections) {
    this.joins = joins;
    this.collections = collections;
  }

  /** Reads the key from a left join, which is null where the entity is hidden. */
  void readThroughJoin(PathUse use) {
    SqmPath<?> path = use.path();
    if (use.belowOn()) {
      throw Unfilterable.reading(path, "in an on clause, other than in a plain comparison");
    } else if (path instanceof SqmFkExpression) {
      throw Unfilterable.reading(path, "through fk()");
    } else if (use.isAt(use.association()) && use.block().hasColumn(path)) {
      throw Unfilterable.asColumn(path);
    }
    SqmPath<?> join = joins.of(use.association(), JoinType.LEFT, use.block());
    if (!use.isAt(use.association())) {
      SqmPath<?> key = (SqmPath<?>) follow(join, use.association(), path);
      nodes.put(path, copy -> StandIns.aliased(copy.unshared(key), path));
    } else if (!replaceSelection(use.block(), path, join)) {
      nodes.put(path, copy -> StandIns.aliased(new StandIns.Joined<>(join.copy(copy)), path));
    }
  }

  @SuppressWarnings("ReferenceEquality") // Equal paths may stand in different places.
  private static Path<?> follow(Path<?> start, SqmPath<?> from, SqmPath<?> to) {
    return to == from
        ? start
        : follow(start, from, Objects.requireNonNull(to.getLhs())).get(Nodes.attributeOf(to));
  }

  void spellOut(Survey.CollectionUse use) {
    SqmPath<?> collection = use.collection();
    SqmPath<?> owner = Associations.toOwnerOf(collection);
    if (owner != null && use.inOnClause()) {
      throw Unfilterable.reading(collection, "in an on clause");
    } else if (owner != null) {
      // Hibernate would have joined the owner, and so dropped the rows that have none.
      JoinFilters.requireWholeCollections(owner);
      use.block().demand((SqmPredicate) collections.builder().isNotNull(owner));
    }
    if (use.node() instanceof SqmCollectionSize size) {
      nodes.put(
          size,
          StandIns.aliased(new StandIns.Size(collection, collections.size(collection)), size)
              ::copy);
    } else if (use.node() instanceof SqmEmptinessPredicate test) {
      SqmPredicate any = collections.hasAny(collection);
      nodes.put(test, new StandIns.Emptiness(test, test.isNegated() ? any : Nodes.not(any))::copy);
    } else if (use.node() instanceof SqmMemberOfPredicate test) {
      SqmPredicate holds = collections.holds(collection, test.getLeftHandExpression());
      nodes.put(
          test, new StandIns.Membership(test, test.isNegated() ? Nodes.not(holds) : holds)::copy);
    } else if (!replaceSelection(
        use.block(), (SqmPath<?>) use.node(), joins.of(collection, JoinType.INNER, use.block()))) {
      throw Unfilterable.reading(collection, "as the argument of a constructor");
    }
  }

  @SuppressWarnings("ReferenceEquality") // Equal paths may stand in different places.
  private static boolean replaceSelection(QueryBlock block, SqmPath<?> path, SqmPath<?> join) {
    SqmQuerySpec<?> select = block.select;
    if (select == null) {
      return false;
    }
    NodeBuilder builder = ((SqmNode) path).nodeBuilder();
    SqmSelectClause selection = new SqmSelectClause(select.isDistinct(), builder);
    boolean found = false;
    for (SqmSelection<?> item : select.getSelectClause().getSelections()) {
      boolean match = item.getSelectableNode() == path;
      selection.addSelection(match ? new SqmSelection<>(join, item.getAlias(), builder) : item);
      found |= match;
    }
    select.setSelectClause(selection);
    return found;
  }
}
