package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRights;
import dev.permittable.acl.jpa.internal.declared.Bounds;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.declared.Variant;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Vendor;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The steps of {@link Decider#decide} for one actor and route, as a condition on a row. */
final class DecisionSql {
  final Model model;
  final Vendor vendor;
  final ActorRights rights;
  final Facts facts;
  final String route;
  final EntrySql entries;
  final RuleSql rules;
  final boolean granted;
  final Bounds bounds;
  private final CriteriaSupport criteria;

  /** Whether a tree is climbed from each row, for as long as that has not taken too long. */
  boolean climbs;

  /** The trees that may have nodes beyond the reach of plain joins. */
  final Set<Hierarchy> deepTrees = new HashSet<>();

  DecisionSql(
      Model model,
      Jdbc jdbc,
      ActorRights rights,
      RuleSql rules,
      CriteriaSupport criteria,
      Bounds bounds,
      String route) {
    this.criteria = criteria;
    this.bounds = bounds;
    this.model = model;
    this.rights = rights;
    this.rules = rules;
    facts = rules.facts();
    this.route = route;
    vendor = jdbc.vendor();
    entries = new EntrySql(rights, jdbc, route, model.levels().implying(route), rules.parameters());

    granted = rights.grant(route) != null;
  }

  EntityClass classOf(QueryEntity row) {
    return model.permittable(row.from().getJavaType());
  }

  /**
   * The condition that the decision, arriving at this entity, allows.
   *
   * @param declaredBelow whether an entity that the decision has passed declares the route
   */
  Sql allowed(QueryEntity row, boolean declaredBelow) {
    EntityClass type = classOf(row);
    if (type.hierarchy().isTree()) {
      return inTree(row, type.hierarchy(), declaredBelow);
    }
    return VariantSql.choose(
        type.variants(route),
        row,
        (variant, at) -> steps(variant, at, () -> parent(variant, at, declaredBelow)));
  }

  private Sql inTree(QueryEntity node, Hierarchy tree, boolean declaredBelow) {
    Sql allowedIds = new TreeSql(this, tree).allowedIds(node, declaredBelow);
    Sql among =
        Sql.of(
            tree.ids().parts().size() == 1 ? vendor.amongMany() : "(?) in (?)",
            node.id(tree),
            allowedIds);
    Sql climbed = climbs ? new ClimbSql(this, tree).verdict(node, declaredBelow) : null;
    return climbed == null
        ? among
        : Sql.of("coalesce(case when ? then ? end, ?)", isYoung(), climbed, among);
  }

  /** A rule as the predicate of a query of its own. */
  Predicate holds(Condition rule, From<?, ?> entity, CommonAbstractCriteria query) {
    return predicate(entity, query, row -> rules.holds(rule, row));
  }

  Predicate predicate(
      From<?, ?> entity, CommonAbstractCriteria query, Function<QueryEntity, Sql> condition) {
    QueryEntity row = new QueryEntity(criteria, entity, query, Sql.TRUE);
    return row.predicate(Sql.of("(?)", condition.apply(row)));
  }

  Sql isYoung() {
    return Sql.of(vendor.isYoung(bounds.patience()));
  }

  /** A grant allows at the top of a tree only if some entity on the way declares the route. */
  boolean tracksDeclaration(List<Variant> variants, boolean declaredBelow) {
    return granted
        && !declaredBelow
        && variants.stream().anyMatch(variant -> variant.spec() == null);
  }

  /** Steps 1 to 5, and otherwise what the parent says. */
  Sql steps(Variant variant, QueryEntity row, Supplier<Sql> parent) {
    RouteSpec spec = variant.spec();
    if (spec == null) {
      return parent.get();
    }
    Sql required = rules.all(spec.required(), row);
    return required.isFalse() ? required : required.and(afterRequired(variant, row, parent));
  }

  /** The same from step 2, for a variant that declares the route. */
  Sql afterRequired(Variant variant, QueryEntity row, Supplier<Sql> parent) {
    RouteSpec spec = Objects.requireNonNull(variant.spec());
    StringBuilder branches = new StringBuilder();
    for (Rank rank : Rank.values()) {
      if (rank.isPersonal() || rank.allows()) {
        branches.append(" when ").append(rank.code()).append(" then ").append(rank.allows());
      }
    }
    return Sql.of(
        "case ?" + branches + " when " + Rank.EVERYONE_DENY.code() + " then ? else ? end",
        entries.rank(row, variant.top().hierarchy(), spec),
        rules.any(spec.allowing(), row).or(Sql.truth(granted)),
        rules.any(spec.allowing(), row).or(parent.get()));
  }

  /** Step 6. */
  Sql parent(Variant variant, QueryEntity row, boolean declaredBelow) {
    boolean declared = declaredBelow || variant.spec() != null;
    Sql noParentLeft = Sql.truth(granted && declared);
    AttributePath path = variant.parent();
    if (path == null) {
      return noParentLeft;
    }
    QueryEntity parent = rules.follow(row, path.steps());
    return Sql.of(
        "coalesce(?, ?)", parent.select(allowed(parent, declared), Sql.TRUE), noParentLeft);
  }
}
