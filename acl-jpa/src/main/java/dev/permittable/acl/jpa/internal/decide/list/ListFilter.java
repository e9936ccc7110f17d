package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Variant;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import jakarta.persistence.criteria.Root;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Chooses the shape of a list's predicate. All shapes hold the same rows; they differ in how few
 * the database must look at.
 */
final class ListFilter {
  /** A count gains less from deciding row after row, since it has no page to fill. */
  private static final int WIDER_FOR_COUNTS = 10;

  private final Reach reach;
  private boolean overrated;

  private final DecisionSql decision;
  private final QueryEntity row;
  private final EntityClass type;

  /** The classes that a decision could pass; none if nothing declares the route. */
  private final Set<EntityClass> reached = new LinkedHashSet<>();

  ListFilter(DecisionSql decision, QueryEntity row, Reach reach) {
    this.reach = reach;
    this.decision = decision;
    this.row = row;
    type = decision.classOf(row);
    if (type.hierarchy().reachableRoutes().contains(decision.route)) {
      requirePredicates(type, reached);
    }
  }

  /** Whether the SQL has a part that is costly to run, and may well not be. */
  boolean isOverrated() {
    return overrated || reached.stream().anyMatch(at -> at.hierarchy().isTree());
  }

  Sql allowed() {
    if (reached.isEmpty()) {
      return Sql.FALSE;
    }
    boolean tree = type.hierarchy().isTree();
    Candidates candidates = new Candidates(decision);
    boolean sparse = candidates.isSparse(type);
    decision.climbs = !sparse || isWide();
    List<Variant> variants = type.variants(decision.route);
    if (!tree && variants.stream().allMatch(this::allowsByDefault)) {
      return dense(variants);
    } else if (tree || !sparse) {
      return decision.allowed(row, false);
    } else if (!decision.climbs) {
      return candidates.narrow(row, type, true).and(decision.allowed(row, false));
    }
    // A page fills soon. A query that turns out to pass over many rows starts to skip them.
    overrated = true;
    return Sql.of(
        "case when ? or ? then ? else false end",
        decision.isYoung(),
        candidates.test(row, type),
        decision.allowed(row, false));
  }

  private boolean isWide() {
    Set<Hierarchy> above = new LinkedHashSet<>();
    reached.stream()
        .map(EntityClass::hierarchy)
        .filter(at -> at != type.hierarchy() || at.isTree())
        .forEach(above::add);
    if (row.counts() && above.isEmpty()) {
      return false;
    }
    int wide = decision.bounds.wide();
    return wide == 0 || reach.isAtLeast(row.counts() ? WIDER_FOR_COUNTS * wide : wide, type, above);
  }

  /**
   * Decides only where an entry could stand in the way: row by row for a page, at once for a count.
   */
  private Sql dense(List<Variant> variants) {
    Sql required =
        VariantSql.choose(
            variants,
            row,
            (variant, at) ->
                decision.rules.all(Objects.requireNonNull(variant.spec()).required(), at));
    boolean everyoneCounts =
        variants.stream()
            .anyMatch(
                variant ->
                    !rank(variant).isPersonal() && !(decision.granted && variant.parent() == null));
    List<String> keys =
        decision.rights.storedKeys().stream()
            .filter(key -> everyoneCounts || !key.equals(SubjectKeys.EVERYONE))
            .toList();
    if (keys.isEmpty()) {
      return required;
    }
    Hierarchy hierarchy = type.hierarchy();
    // Hibernate's filters hide rows from a second root that they would not hide from a join.
    Sql closed =
        row.counts() && row.from() instanceof Root
            ? decision.entries.closed(hierarchy, keys)
            : null;
    if (closed == null) {
      return required.and(
          decision.entries.unlessClosed(row, hierarchy, keys, afterRequired(variants, row)));
    }
    QueryEntity suspect = row.any(type.javaClass());
    Sql denied =
        new Candidates(decision)
            .among(suspect, hierarchy, List.of(closed))
            .and(afterRequired(variants, suspect).not());
    return required.and(
        Sql.of("? not in ?", row.id(hierarchy), suspect.select(suspect.id(hierarchy), denied)));
  }

  private Sql afterRequired(List<Variant> variants, QueryEntity entity) {
    return VariantSql.choose(
        variants,
        entity,
        (variant, at) ->
            decision.afterRequired(variant, at, () -> decision.parent(variant, at, false)));
  }

  /**
   * Whether an entity that meets the required rules is allowed unless an entry denies or unsets.
   */
  private boolean allowsByDefault(Variant variant) {
    if (variant.spec() == null) {
      return false;
    }
    Rank rank = rank(variant);
    return rank.allows()
        || (decision.granted
            && (rank == Rank.EVERYONE_DENY || (rank == Rank.NONE && variant.parent() == null)));
  }

  private Rank rank(Variant variant) {
    return decision.entries.maskRank(Objects.requireNonNull(variant.spec()));
  }

  private void requirePredicates(EntityClass at, Set<EntityClass> seen) {
    if (seen.add(at)) {
      for (Variant variant :
          (at.hierarchy().isTree() ? at.hierarchy().root() : at).variants(decision.route)) {
        Stream.ofNullable(variant.spec())
            .flatMap(RouteSpec::rules)
            .forEach(RuleSql::requirePredicates);
        Stream.ofNullable(variant.parent())
            .forEach(path -> requirePredicates(decision.model.permittable(path.endClass()), seen));
      }
    }
  }
}
