package dev.permittable.acl.jpa.internal.filter;

import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.jpa.internal.check.Inquiry;
import dev.permittable.acl.jpa.internal.model.AttributePath;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.sql.Sql;
import java.util.function.Supplier;

/** The steps of {@link Decider#decide} for one actor and route, as a condition on a row. */
final class DecisionSql {
  final Inquiry inquiry;
  final String route;
  final EntrySql entries;
  final RuleSql rules;
  final boolean granted;

  DecisionSql(Inquiry inquiry, String route) {
    this.inquiry = inquiry;
    this.route = route;
    entries = new EntrySql(inquiry.standing(), inquiry.work().jdbc(), route);
    rules = new RuleSql(inquiry);
    granted = inquiry.grant(route) != null;
  }

  EntityClass classOf(Scope scope) {
    return inquiry.work().model().permittable(scope.from().getJavaType());
  }

  /**
   * The condition that the decision, arriving at this entity, allows.
   *
   * @param declaredBelow whether an entity that the decision has passed declares the route
   */
  Sql allowed(Scope scope, boolean declaredBelow) {
    EntityClass type = classOf(scope);
    if (type.hierarchy().isTree()) {
      return Sql.of(
          "(?) in (?)",
          scope.id(type.hierarchy()),
          new TreeSql(this, type.hierarchy()).allowedIds(scope, declaredBelow));
    }
    return Variant.choose(
        Variant.of(type, route),
        scope,
        (variant, at) -> steps(variant, at, () -> parent(variant, at, declaredBelow)));
  }

  /** Steps 1 to 5, and otherwise what the parent says. */
  Sql steps(Variant variant, Scope scope, Supplier<Sql> parent) {
    RouteSpec spec = variant.spec();
    if (spec == null) {
      return parent.get();
    }
    Sql required = rules.all(spec.required(), scope);
    if (required.isFalse()) {
      return required;
    }
    StringBuilder branches = new StringBuilder();
    for (Rank rank : Rank.values()) {
      if (rank.isPersonal() || rank.allows()) {
        branches.append(" when ").append(rank.code()).append(" then ").append(rank.allows());
      }
    }
    return required.and(
        Sql.of(
            "case ?" + branches + " when " + Rank.EVERYONE_DENY.code() + " then ? else ? end",
            entries.rank(scope, variant.top().hierarchy(), spec),
            rules.any(spec.allowing(), scope).or(Sql.truth(granted)),
            rules.any(spec.allowing(), scope).or(parent.get())));
  }

  /** Step 6. */
  Sql parent(Variant variant, Scope scope, boolean declaredBelow) {
    boolean declared = declaredBelow || variant.spec() != null;
    Sql noParentLeft = Sql.truth(granted && declared);
    AttributePath path = variant.parent();
    if (path == null) {
      return noParentLeft;
    }
    Scope parent = scope.correlated().join(path.steps());
    return Sql.of(
        "coalesce(?, ?)", parent.select(allowed(parent, declared), Sql.TRUE), noParentLeft);
  }
}
