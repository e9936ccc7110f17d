package dev.permittable.acl.jpa.internal.filter;

import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.jpa.internal.model.AttributePath;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.model.Variant;
import dev.permittable.acl.jpa.internal.rights.ActorRights;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.sql.Vendor;
import java.util.Objects;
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

  DecisionSql(Model model, Jdbc jdbc, ActorRights rights, RuleSql rules, String route) {
    this.model = model;
    this.rights = rights;
    this.rules = rules;
    facts = rules.facts();
    this.route = route;
    vendor = jdbc.vendor();
    entries = new EntrySql(rights, jdbc, route);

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
      return Sql.of(
          "(?) in (?)",
          row.id(type.hierarchy()),
          new TreeSql(this, type.hierarchy()).allowedIds(row, declaredBelow));
    }
    return VariantSql.choose(
        type.variants(route),
        row,
        (variant, at) -> steps(variant, at, () -> parent(variant, at, declaredBelow)));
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
