package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Variant;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides for one node of a tree by climbing from it, at a cost that does not depend on how much
 * the actor may see. A node's own verdict is null where it leaves the route to its parent.
 */
final class ClimbSql {
  private final DecisionSql decision;
  private final Hierarchy hierarchy;
  private final List<Variant> variants;

  ClimbSql(DecisionSql decision, Hierarchy hierarchy) {
    this.decision = decision;
    this.hierarchy = hierarchy;
    variants = hierarchy.root().variants(decision.route);
  }

  /**
   * The verdict, which is null for a chain that is too long to join; or null if there is no SQL.
   */
  @Nullable Sql verdict(QueryEntity node, boolean declaredBelow) {
    if (hierarchy.ids().parts().size() > 1 || decision.tracksDeclaration(variants, declaredBelow)) {
      return null;
    }
    Sql recursive =
        decision.vendor.climb(
            node.id(hierarchy), () -> nodes(node), Sql.truth(decision.granted), Decider.TREE_DEPTH);
    return recursive != null ? recursive : byJoins(node);
  }

  private Sql nodes(QueryEntity outer) {
    List<Sql> selects = new ArrayList<>();
    for (Variant variant : variants) {
      QueryEntity node = outer.any(variant.top().javaClass());
      Sql id = node.id(hierarchy);
      AttributePath path = variant.parent();
      Sql parent =
          path != null && variant.climbsTree()
              ? node.leftJoin(path).id(hierarchy)
              : Sql.of("nullif(?, ?)", id, id);
      selects.add(
          node.select(
              Sql.of("? as i0, ? as p0, ? as v", id, parent, own(variant, node)),
              isOf(variant, node)));
    }
    return selects.size() == 1 ? selects.get(0) : Sql.of("(?)", Sql.join(" union all ", selects));
  }

  /**
   * Joins can follow only a parent that every node has, and only where no row can be hidden:
   * Hibernate drops a join's restrictions once a subquery refers to it.
   */
  private @Nullable Sql byJoins(QueryEntity outer) {
    EntityClass root = hierarchy.root();
    AttributePath path = root.parent();
    if (path == null
        || variants.size() != 1
        || variants.get(0).top() != root
        || !variants.get(0).climbsTree()
        || hierarchy.rows().restrictions().hasTenant()
        || hierarchy.rows().restrictions().canHide()) {
      return null;
    }
    QueryEntity first = outer.any(root.javaClass());
    QueryEntity node = first;
    List<Sql> verdicts = new ArrayList<>();
    for (int level = 0; level < decision.bounds.ancestors(); level++) {
      verdicts.add(
          Sql.of(
              "case when ? is not null then ? end",
              node.id(hierarchy),
              own(variants.get(0), node)));
      node = node.leftJoin(path);
    }
    verdicts.add(Sql.truth(decision.granted));
    return first.select(
        Sql.of(
            "case when ? is null then coalesce(?) end",
            node.id(hierarchy),
            Sql.join(", ", verdicts)),
        Sql.of("? = ?", first.id(hierarchy), outer.id(hierarchy)));
  }

  private Sql isOf(Variant variant, QueryEntity node) {
    return VariantSql.matches(variant, node).and(decision.rules.isPresent(node));
  }

  private Sql own(Variant variant, QueryEntity node) {
    return decision.steps(
        variant,
        node,
        () ->
            variant.climbsTree()
                ? Sql.of(decision.vendor.unknown())
                : decision.parent(variant, node, true));
  }
}
