package dev.permittable.acl.jpa.internal.filter;

import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.internal.check.Inquiry;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.Sql;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Builds the predicate of a list. All three shapes hold the same rows; they differ in how few the
 * database must look at.
 */
public final class ListFilter {
  /** With this many candidates, a page fills sooner by deciding row after row in its order. */
  private static final int BROAD = 20_000;

  private final DecisionSql decision;
  private final Scope scope;
  private final EntityClass type;

  private ListFilter(DecisionSql decision, Scope scope) {
    this.decision = decision;
    this.scope = scope;
    type = decision.classOf(scope);
  }

  public static Predicate of(
      Inquiry inquiry, String route, From<?, ?> from, CommonAbstractCriteria query) {
    Scope scope = new Scope(inquiry.work().unit().factory().getCriteriaBuilder(), from, query);
    ListFilter filter = new ListFilter(new DecisionSql(inquiry, route), scope);
    return scope.predicate(
        Sql.of(
            "(?)",
            filter
                .present()
                .and(filter.ownTenant())
                .and(filter.allowed())
                .and(filter.uncacheable())));
  }

  private Sql allowed() {
    Hierarchy hierarchy = type.hierarchy();
    if (!hierarchy.reachableRoutes().contains(decision.route)) {
      return Sql.FALSE;
    }
    Set<EntityClass> reached = new HashSet<>();
    requirePredicates(type, reached);
    if (reached.stream().anyMatch(at -> at.hierarchy().isTree())) {
      TreeSql.suspendJit(decision.inquiry.work());
    }
    if (hierarchy.isTree()) {
      return decision.allowed(scope, false);
    }
    List<Variant> variants = Variant.of(type, decision.route);
    if (variants.stream().allMatch(this::allowsByDefault)) {
      return dense(variants);
    }
    Sql candidates = new Candidates(decision).narrow(scope, type, true);

    boolean broad =
        !candidates.isTrue() && !scope.counts() && decision.entries.opensAtLeast(BROAD, hierarchy);
    return (broad ? Sql.TRUE : candidates).and(decision.allowed(scope, false));
  }

  /**
   * Decides only where an entry could stand in the way: row by row for a page, at once for a count.
   */
  private Sql dense(List<Variant> variants) {
    Sql required =
        Variant.choose(
            variants,
            scope,
            (variant, at) ->
                decision.rules.all(Objects.requireNonNull(variant.spec()).required(), at));
    boolean everyoneCounts =
        variants.stream()
            .anyMatch(
                variant ->
                    !rank(variant).isPersonal() && !(decision.granted && variant.parent() == null));
    List<String> keys =
        decision.inquiry.standing().storedKeys().stream()
            .filter(key -> everyoneCounts || !key.equals(SubjectKeys.EVERYONE))
            .toList();
    if (keys.isEmpty()) {
      return required;
    }
    Hierarchy hierarchy = type.hierarchy();
    // Hibernate's filters hide rows from a second root that they would not hide from a join.
    Sql closed =
        scope.counts() && scope.from() instanceof Root
            ? decision.entries.closed(hierarchy, keys)
            : null;
    if (closed == null) {
      return required.and(
          decision.entries.unlessClosed(scope, hierarchy, keys, decision.allowed(scope, false)));
    }
    Scope suspect = scope.any(type.javaClass());
    Sql denied =
        new Candidates(decision)
            .among(suspect, hierarchy, List.of(closed))
            .and(decision.allowed(suspect, false).not());
    return required.and(
        Sql.of("? not in ?", scope.id(hierarchy), suspect.select(suspect.id(hierarchy), denied)));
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
          Variant.of(
              at.hierarchy().isTree() ? at.hierarchy().classes().get(0) : at, decision.route)) {
        Stream.ofNullable(variant.spec())
            .flatMap(RouteSpec::rules)
            .forEach(RuleSql::requirePredicates);
        Stream.ofNullable(variant.parent())
            .forEach(
                path ->
                    requirePredicates(
                        decision.inquiry.work().model().permittable(path.endClass()), seen));
      }
    }
  }

  /** The empty side of an outer join is no entity, though the mask would answer for it. */
  private Sql present() {
    return scope.from() instanceof Join
        ? Sql.of("? is not null", type.hierarchy().ids().parts().get(0).on(scope.from()))
        : Sql.TRUE;
  }

  /** Hibernate's tenant filter uses the column's collation, which may ignore case and spaces. */
  private Sql ownTenant() {
    String attribute = type.hierarchy().tenantAttribute();
    if (attribute == null || scope.from().get(attribute).getJavaType() != String.class) {
      return Sql.TRUE;
    }
    Work work = decision.inquiry.work();
    return Sql.of(
        work.jdbc().vendor().exactText("?") + " = ?", scope.from().get(attribute), work.tenant());
  }

  /**
   * Hibernate's query cache cannot know when entries change, least of all on another node. A value
   * of this parameter never equals its cached copy, so a cached list is never served.
   */
  private Sql uncacheable() {
    return decision.inquiry.work().unit().factory().getSessionFactoryOptions().isQueryCacheEnabled()
        ? Sql.of("? is not null", new Unequal())
        : Sql.TRUE;
  }

  private static final class Unequal implements Serializable {
    private static final long serialVersionUID = 1L;
  }
}
