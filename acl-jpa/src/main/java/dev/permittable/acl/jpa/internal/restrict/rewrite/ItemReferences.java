package dev.permittable.acl.jpa.internal.restrict.rewrite;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import jakarta.persistence.criteria.Path;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.expression.SqmAliasedNodeRef;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.select.SqmOrderByClause;
import org.hibernate.query.sqm.tree.select.SqmQueryPart;
import org.hibernate.query.sqm.tree.select.SqmQuerySpec;
import org.hibernate.query.sqm.tree.select.SqmSelectableNode;
import org.hibernate.query.sqm.tree.select.SqmSelection;
import org.hibernate.query.sqm.tree.select.SqmSortSpecification;

/**
 * Replaces {@code group by 1} and {@code order by alias} with the selected item itself. Hibernate
 * cannot collect the parameters of a Criteria statement that has such a reference, and renders the
 * item's position again.
 */
final class ItemReferences {
  private ItemReferences() {}

  static void spellOut(SqmQueryPart<?> part) {
    List<SqmSelectableNode<?>> items = new ArrayList<>();
    for (SqmSelection<?> item : part.getFirstQuerySpec().getSelectClause().getSelections()) {
      Nodes.flatten(item.getSelectableNode(), items::add);
    }
    if (part instanceof SqmQuerySpec<?> select && !select.getGroupByClauseExpressions().isEmpty()) {
      List<SqmExpression<?>> groups = new ArrayList<>(select.getGroupByClauseExpressions());
      groups.replaceAll(group -> resolve(group, items));
      select.setGroupByClauseExpressions(groups);
    }
    SqmOrderByClause clause = part.getOrderByClause();
    if (clause != null) {
      List<SqmSortSpecification> orders = new ArrayList<>(clause.getSortSpecifications());
      orders.replaceAll(
          order ->
              order.getSortExpression() instanceof SqmAliasedNodeRef item
                  ? sortedAlike(resolve(item, items), order)
                  : order);
      if (part instanceof SqmQuerySpec) {
        orders.replaceAll(order -> byId(order, items));
      }
      clause.setSortSpecifications(orders);
    }
  }

  /** Hibernate would refer to a selected entity by position, and overflow its stack on paging. */
  private static SqmSortSpecification byId(
      SqmSortSpecification order, List<SqmSelectableNode<?>> items) {
    return order.getSortExpression() instanceof SqmFrom<?, ?> from
            && Nodes.isEntity(from)
            && items.contains(from)
        ? sortedAlike(
            (SqmExpression<?>) ((Path<?>) from).get(EntityIdentifierMapping.ID_ROLE_NAME), order)
        : order;
  }

  private static SqmExpression<?> resolve(SqmExpression<?> node, List<SqmSelectableNode<?>> items) {
    return node instanceof SqmAliasedNodeRef item
        ? (SqmExpression<?>) items.get(item.getPosition() - 1)
        : node;
  }

  private static SqmSortSpecification sortedAlike(
      SqmExpression<?> item, SqmSortSpecification order) {
    HibernateCriteriaBuilder builder = ((SqmNode) item).nodeBuilder();
    String nulls = LateBound.call(order, "getNullPrecedence").map(String::valueOf).orElse("NONE");
    boolean first = nulls.equals("FIRST");
    if (nulls.equals("NONE")) {
      return (SqmSortSpecification) (order.isAscending() ? builder.asc(item) : builder.desc(item));
    }
    return (SqmSortSpecification)
        (order.isAscending() ? builder.asc(item, first) : builder.desc(item, first));
  }
}
