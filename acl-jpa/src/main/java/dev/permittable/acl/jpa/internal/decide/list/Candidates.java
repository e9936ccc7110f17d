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
import java.util.Comparator;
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
                          && allowing(variant)
                              .allMatch(rule -> isTiedToActor(rule, variant.top().javaClass()))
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
                // A join, which any database can begin at its far end.
                QueryEntity end =
                    rule instanceof Condition.Via via && via.asksDecision()
                        ? decision.rules.join(
                            entity, stepsOf(via, entity.from().getJavaType()).steps())
                        : entity;
                branches.add(
                    end.select(
                        entity.id(hierarchy),
                        near(end.equals(entity) ? rule : rule.parts().get(0), end)));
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

  private boolean isTiedToActor(Condition rule, Class<?> entity) {
    if (rule instanceof Condition.Compare compare) {
      return compare.operator() == Operator.EQUAL && compare.operand() instanceof Operand.OfActor;
    } else if (rule instanceof Condition.Any) {
      return alternatives(rule).allMatch(part -> isTiedToActor(part, entity));
    } else if (rule instanceof Condition.Allowed other) {
      ListFilter asked = decision.rules.filterOf(other, entity);
      return asked.candidates.isSparse(asked.type);
    }
    Class<?> inner = rule instanceof Condition.Via via ? stepsOf(via, entity).endClass() : entity;
    return rule instanceof Condition.ActorIs
        || rule instanceof Condition.Self
        || (!(rule instanceof Condition.Not)
            && rule.parts().stream().anyMatch(part -> isTiedToActor(part, inner)));
  }

  /**
   * A condition that indexes can serve, and that holds wherever a rule does which is tied to the
   * actor.
   */
  Sql near(Condition rule, QueryEntity row) {
    Class<?> entity = row.from().getJavaType();
    if (!rule.asksDecision()) {
      return decision.rules.holds(rule, row);
    } else if (rule instanceof Condition.Allowed other) {
      ListFilter asked = decision.rules.filterOf(other, entity);
      return asked.decision.rules.doubting(
          decision.rules.doubt(), () -> asked.candidates.narrow(row, asked.type, true));
    } else if (rule instanceof Condition.Via via) {
      QueryEntity end = decision.rules.follow(row, stepsOf(via, entity).steps());
      return end.exists(near(via.inner(), end));
    } else if (rule instanceof Condition.All) {
      return near(tiedPart(rule, entity), row);
    }
    return Sql.any(alternatives(rule).map(part -> near(part, row)).toList());
  }

  /** One that asks for no decision is the cheaper. */
  private Condition tiedPart(Condition all, Class<?> entity) {
    return all.parts().stream()
        .filter(part -> isTiedToActor(part, entity))
        .min(Comparator.comparing(Condition::asksDecision))
        .orElseThrow();
  }

  /** The lists of other routes from which the candidates of a sparse variant come. */
  Stream<ListFilter> asked(Variant variant) {
    return allowing(variant).flatMap(rule -> asked(rule, variant.top().javaClass()));
  }

  private Stream<ListFilter> asked(Condition rule, Class<?> entity) {
    if (!rule.asksDecision()) {
      return Stream.of();
    } else if (rule instanceof Condition.Allowed other) {
      return Stream.of(decision.rules.filterOf(other, entity));
    } else if (rule instanceof Condition.Via via) {
      return asked(via.inner(), stepsOf(via, entity).endClass());
    }
    return (rule instanceof Condition.All ? Stream.of(tiedPart(rule, entity)) : alternatives(rule))
        .flatMap(part -> asked(part, entity));
  }

  private AttributePath stepsOf(Condition.Via via, Class<?> entity) {
    return decision.model.mapping().path(entity, via.path());
  }
}
