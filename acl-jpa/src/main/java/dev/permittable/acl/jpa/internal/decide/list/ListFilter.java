package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Variant;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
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

  /** The shapes of docs/performance.md. */
  private enum Form {
    NOTHING,
    DENSE,
    EACH_ROW,
    NARROW,
    WIDE
  }

  final DecisionSql decision;
  final EntityClass type;
  private final boolean counts;
  private final List<Variant> variants;
  final Candidates candidates;
  private final Form form;

  /** The classes that a decision could pass; none if nothing declares the route. */
  private final Set<EntityClass> reached = new LinkedHashSet<>();

  private final List<Condition.OnActor> aboutActor = new ArrayList<>();

  ListFilter(DecisionSql decision, Listing.Asked asked, boolean actorIsPresent, Reach reach) {
    this.decision = decision;
    type = decision.model.permittable(asked.type());
    counts = asked.counts();
    candidates = new Candidates(decision);
    if (type.hierarchy().reachableRoutes().contains(decision.route)) {
      survey(type);
    }
    variants = reached.isEmpty() ? List.of() : type.variants(decision.route);
    form = reached.isEmpty() || !actorIsPresent ? Form.NOTHING : choose(reach);
  }

  private Form choose(Reach reach) {
    boolean tree = type.hierarchy().isTree();
    boolean sparse = candidates.isSparse(type);
    decision.climbs =
        !sparse || (meetsTree() && decision.vendor.repeatsRecursion()) || isWide(reach);
    if (decision.climbs && !decision.vendor.recursesFromRow()) {
      reached.stream()
          .map(EntityClass::hierarchy)
          .filter(at -> at.isTree() && reach.isDeep(at))
          .forEach(decision.deepTrees::add);
    }
    if (!tree && variants.stream().allMatch(this::allowsByDefault)) {
      return Form.DENSE;
    }
    return tree || !sparse ? Form.EACH_ROW : decision.climbs ? Form.WIDE : Form.NARROW;
  }

  private boolean meetsTree() {
    return reached.stream().anyMatch(at -> at.hierarchy().isTree());
  }

  /** Whether the SQL has a part that is costly to run, and may well not be. */
  boolean isOverrated() {
    return form == Form.WIDE || meetsTree();
  }

  /** What the SQL takes from the actor, besides its keys. */
  Object shape() {
    return List.of(
        form,
        decision.climbs,
        decision.deepTrees,
        decision.granted,
        aboutActor.stream().map(rule -> Certainty.of(rule, decision.facts)).toList());
  }

  Sql allowed(QueryEntity row) {
    return switch (form) {
      case NOTHING -> Sql.FALSE;
      case DENSE -> dense(row);
      case EACH_ROW -> decision.allowed(row, false);
      case NARROW ->
          candidates.narrow(row, type, true).and(byRuleAlone(row).or(decision.allowed(row, false)));
      // A page fills soon. A query that turns out to pass over many rows starts to skip them.
      case WIDE ->
          Sql.of(
              "case when ? or ? then ? else false end",
              decision.isYoung(),
              candidates.test(row, type),
              decision.allowed(row, false));
    };
  }

  /** The decision alone, for a rule of another route that asks for it. */
  Sql decided(QueryEntity row, boolean doubt) {
    return form == Form.NOTHING
        ? Sql.FALSE
        : decision.rules.doubting(doubt, () -> decision.allowed(row, false));
  }

  /**
   * Spares the rows that an actor owns a look at their entries, by reading the actor's denials
   * once.
   */
  private Sql byRuleAlone(QueryEntity row) {
    Variant only = variants.size() == 1 && variants.get(0).top() == type ? variants.get(0) : null;
    RouteSpec spec = only == null ? null : only.spec();
    Sql denied =
        spec == null
                || spec.allowing().isEmpty()
                || candidates.asked(Objects.requireNonNull(only)).findAny().isPresent()
                || decision.entries.maskRank(spec).isPersonal()
                || !decision.vendor.hashesSubqueries()
            ? null
            : decision.entries.denying(type.hierarchy());
    return spec == null || denied == null
        ? Sql.FALSE
        : Sql.all(
            List.of(
                decision.rules.any(spec.allowing(), row),
                decision.rules.all(spec.required(), row),
                Sql.of(decision.vendor.amongMany(), row.id(type.hierarchy()), denied).not()));
  }

  private boolean isWide(Reach reach) {
    Set<Hierarchy> above = new LinkedHashSet<>();
    reached.stream()
        .map(EntityClass::hierarchy)
        .filter(at -> at != type.hierarchy() || at.isTree())
        .forEach(above::add);
    List<ListFilter> others = variants.stream().flatMap(candidates::asked).toList();
    if (others.stream()
        .anyMatch(
            other -> other.form == Form.WIDE || (other.meetsTree() && other.decision.climbs))) {
      return true;
    } else if (counts && above.isEmpty() && others.isEmpty()) {
      return false;
    }
    int wide = decision.bounds.wide();
    return wide == 0
        || reach.isAtLeast(
            counts ? WIDER_FOR_COUNTS * wide : wide,
            type,
            above,
            !above.isEmpty() || !others.isEmpty());
  }

  /**
   * Decides only where an entry could stand in the way: row by row for a page, at once for a count.
   */
  private Sql dense(QueryEntity row) {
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
        counts && row.from() instanceof Root ? decision.entries.closed(hierarchy, keys) : null;
    if (closed == null) {
      return required.and(decision.entries.unlessClosed(row, hierarchy, keys, afterRequired(row)));
    }
    QueryEntity suspect = row.any(type.javaClass());
    Sql denied =
        candidates.among(suspect, hierarchy, List.of(closed)).and(afterRequired(suspect).not());
    return required.and(
        Sql.of("? not in ?", row.id(hierarchy), suspect.select(suspect.id(hierarchy), denied)));
  }

  private Sql afterRequired(QueryEntity entity) {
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

  private void survey(EntityClass at) {
    if (reached.add(at)) {
      for (Variant variant :
          (at.hierarchy().isTree() ? at.hierarchy().root() : at).variants(decision.route)) {
        Stream.ofNullable(variant.spec())
            .flatMap(RouteSpec::rules)
            .flatMap(Condition::flattened)
            .forEach(this::note);
        Stream.ofNullable(variant.parent())
            .forEach(path -> survey(decision.model.permittable(path.endClass())));
      }
    }
  }

  /** Refuses a rule with no SQL whoever asks, so that the mistake shows with the first list. */
  private void note(Condition rule) {
    if (rule instanceof Condition.OnActor onActor) {
      aboutActor.add(onActor);
    } else if (rule instanceof Condition.Custom<?> custom && custom.predicate() == null) {
      throw new IllegalStateException(
          "The rule "
              + Names.quote(custom.name())
              + " is plain Java, so a list cannot be filtered by it in SQL;"
              + " give it a predicate with SqlRules, or use filter() on loaded entities");
    }
  }
}
