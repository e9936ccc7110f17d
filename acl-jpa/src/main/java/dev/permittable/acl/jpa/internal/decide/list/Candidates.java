package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Operand;
import dev.permittable.acl.internal.rule.Operator;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Variant;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The few entities that could be allowed, found through indexes: a union of those with an entry,
 * those a rule ties to the actor, and the children of such. The decision then runs on these alone.
 */
final class Candidates {
  private final DecisionSql decision;

  Candidates(DecisionSql decision) {
    this.decision = decision;
  }

  /**
   * A condition that every allowed entity meets; true where any entity could be allowed.
   *
   * @param descends whether to include what a tree's entities inherit from each other
   */
  Sql narrow(QueryEntity row, EntityClass type, boolean descends) {
    return isSparse(type) ? among(row, type.hierarchy(), selects(row, type, descends)) : Sql.TRUE;
  }

  /** The same for a sparse type, as a test of each row that runs its query when first needed. */
  Sql test(QueryEntity row, EntityClass type) {
    return Sql.of(
        decision.vendor.amongMany(),
        row.id(type.hierarchy()),
        union(type.hierarchy(), selects(row, type, true)));
  }

  private List<Sql> selects(QueryEntity row, EntityClass type, boolean descends) {
    Hierarchy hierarchy = type.hierarchy();
    return descends && hierarchy.isTree()
        ? List.of(new TreeSql(decision, hierarchy).allowedIds(row, true))
        : branches(row, type);
  }

  /** The condition that one of the queries selects the entity's id, as its column i0. */
  Sql among(QueryEntity row, Hierarchy hierarchy, List<Sql> selects) {
    return Sql.of(decision.vendor.amongFew(), row.id(hierarchy), union(hierarchy, selects));
  }

  private Sql union(Hierarchy hierarchy, List<Sql> selects) {
    return Sql.of(
        decision.vendor.few(decision.entries.anyId(hierarchy)), Sql.join(" union all ", selects));
  }

  /** Whether only entries, and rules that are tied to the actor, can allow. */
  boolean isSparse(EntityClass type) {
    return isSparse(type, new HashSet<>());
  }

  private boolean isSparse(EntityClass type, Set<Hierarchy> seen) {
    Hierarchy hierarchy = type.hierarchy();
    if (decision.granted || decision.entries.opened(hierarchy) == null) {
      return false;
    }
    return !seen.add(hierarchy)
        || (hierarchy.isTree() ? hierarchy.root() : type)
            .variants(decision.route).stream()
                .allMatch(
                    variant -> {
                      Rank rank = rank(variant);
                      AttributePath parent = variant.parent();
                      return !rank.allows()
                          && allowing(variant).allMatch(this::isTiedToActor)
                          && (rank != Rank.NONE
                              || parent == null
                              || isSparse(
                                  decision.model.permittable(parent.endClass()),
                                  new HashSet<>(seen)));
                    });
  }

  /**
   * Where the mask denies, only a stored entry lets a later step speak, and that has its branch.
   */
  private List<Sql> branches(QueryEntity row, EntityClass type) {
    Hierarchy hierarchy = type.hierarchy();
    // The first branch names the column.
    List<Sql> branches =
        new ArrayList<>(List.of(Objects.requireNonNull(decision.entries.opened(hierarchy))));
    for (Variant variant : type.variants(decision.route)) {
      allowing(variant)
          .forEach(
              rule -> {
                QueryEntity entity = row.any(variant.top().javaClass());
                branches.add(
                    entity.select(entity.id(hierarchy), decision.rules.holds(rule, entity)));
              });
      AttributePath path = variant.parent();
      if (path != null && !variant.climbsTree() && rank(variant) == Rank.NONE) {
        QueryEntity child = row.any(variant.top().javaClass());
        QueryEntity parent = decision.rules.join(child, path.steps());
        branches.add(
            parent.select(child.id(hierarchy), narrow(parent, decision.classOf(parent), true)));
      }
    }
    return branches;
  }

  Rank rank(Variant variant) {
    RouteSpec spec = variant.spec();
    return spec == null ? Rank.NONE : decision.entries.maskRank(spec);
  }

  /** The allowing rules that could hold, with alternatives split so that each can use its index. */
  Stream<Condition> allowing(Variant variant) {
    RouteSpec spec = variant.spec();
    return spec == null || rank(variant).isPersonal()
        ? Stream.of()
        : spec.allowing().stream().flatMap(this::alternatives);
  }

  private Stream<Condition> alternatives(Condition rule) {
    if (rule instanceof Condition.Any || rule instanceof Condition.Labelled) {
      return rule.parts().stream().flatMap(this::alternatives);
    }
    return Certainty.of(rule, decision.facts) == Certainty.NEVER ? Stream.of() : Stream.of(rule);
  }

  private boolean isTiedToActor(Condition rule) {
    if (rule instanceof Condition.Compare compare) {
      return compare.operator() == Operator.EQUAL && compare.operand() instanceof Operand.OfActor;
    } else if (rule instanceof Condition.Any) {
      return alternatives(rule).allMatch(this::isTiedToActor);
    }
    return rule instanceof Condition.ActorIs
        || (!(rule instanceof Condition.Not)
            && rule.parts().stream().anyMatch(this::isTiedToActor));
  }
}
