package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Join;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hibernate.LockMode;
import org.hibernate.query.spi.DomainQueryExecutionContext;
import org.hibernate.query.sqm.tree.AbstractSqmRestrictedDmlStatement;
import org.hibernate.query.sqm.tree.SqmJoinType;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.hibernate.query.sqm.tree.cte.SqmCteContainer;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmSingularJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.from.SqmJoin;
import org.hibernate.query.sqm.tree.from.SqmRoot;
import org.hibernate.query.sqm.tree.insert.SqmInsertStatement;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.select.SqmQuerySpec;
import org.hibernate.query.sqm.tree.select.SqmSelectStatement;
import org.jspecify.annotations.Nullable;

/**
 * A private copy of a statement, ready for the actor's predicates. Making it reads no rights and
 * refuses what cannot be filtered. It serves one run.
 */
public final class Rewrite {
  private static final Pattern GENERATED_ALIAS = Pattern.compile("var_(\\d{1,6})");

  private static final int MOST_ROUNDS = 4;

  private final HiddenRows hidden;
  private final @Nullable HiddenRows unwritable;
  private final Class<?> resultType;
  private final boolean sparesJoins;
  private final CriteriaBuilder builder;
  private final List<FilterSite> sites = new ArrayList<>();
  private final List<FilterSite> writeSites = new ArrayList<>();

  /** That of the first copy, before any substitution. */
  private final Survey written;

  private final Set<AttributeUse> reads;

  private SqmStatement<?> statement;
  private Survey survey;

  /** What new subqueries belong to. Hibernate could not copy a CTE with one of the statement's. */
  private CommonAbstractCriteria parent;

  private boolean exposed;
  private boolean substituted;

  /**
   * @param original stays as it is
   * @param unwritable the rows that an update or delete must pass over, if there are any
   * @param sparesJoins whether to keep the tables of subclasses out of the statement's own joins
   * @throws IllegalArgumentException if the statement cannot be filtered
   */
  public Rewrite(
      SqmStatement<?> original,
      Class<?> resultType,
      HiddenRows hidden,
      @Nullable HiddenRows unwritable,
      boolean sparesJoins) {
    this.unwritable = unwritable;
    this.sparesJoins = sparesJoins;
    this.hidden = hidden;
    this.resultType = resultType;
    builder = ((SqmNode) original).nodeBuilder();
    copy(original, new IdentityHashMap<>());
    written = survey;
    reads = exposed ? AttributeUse.of(written, hidden, hidden.mappings().model()) : Set.of();
    if (exposed) {
      // A join that replaces a long path may leave a shorter one to be replaced in turn.
      int round = 0;
      while (round < MOST_ROUNDS && substitute(round)) {
        round++;
      }
      findSites();
      if (statement instanceof AbstractSqmRestrictedDmlStatement<?> change) {
        BulkOnMySql.adapt(change, parent, hidden, unwritable != null);
        if (unwritable != null) {
          passOver(change, unwritable);
        }
      }
      survey.parts.forEach(ItemReferences::spellOut);
    }
  }

  /** Whether no restricted class appears, so that the original may run. */
  public boolean isNeedless() {
    return !exposed;
  }

  /** The attributes on which the result depends, if some class has fields to hide. */
  public Set<AttributeUse> reads() {
    return reads;
  }

  /** Whether the tree has nodes that Hibernate's plan cache cannot tell apart. */
  public boolean hasStandIns() {
    return substituted;
  }

  /**
   * Refuses the settings that cannot be filtered, and gives the hints that the filtered query
   * needs.
   *
   * @param run the query as written, with the caller's settings
   * @param streams whether the result is read row by row
   */
  public Map<String, Object> hintsFor(DomainQueryExecutionContext run, boolean streams) {
    Fetches fetches = new Fetches(written, run);
    Locks locks = new Locks(run);
    fetches.requireNoJoinedBag(hidden);
    locks.requireNoHiddenIncrement(fetches, hidden);
    written.uses.stream()
        .filter(use -> use.block().role == QueryBlock.Role.RESULT && written.readsKeyAsValue(use))
        .forEach(use -> locks.requireNoneBeside(use.path()));
    // Hibernate's later statements would take such a key for the id.
    written.froms().stream()
        .filter(
            from ->
                from instanceof SqmSingularJoin
                    && written.leftFetched.contains(((Join<?, ?>) from).getAttribute())
                    && written.read.contains(from.getNavigablePath()))
        .filter(
            from ->
                Associations.holdsHidden(from, hidden)
                    && hidden.mappings().otherKeyOf(from).isPresent())
        .forEach(locks::requireNoneBeside);
    return (exposed && fetches.needPagingInMemory(streams)) || fetches.loseRestrictionOfRoot(hidden)
        ? Map.of("org.hibernate.limitInMemory", true)
        : Map.of();
  }

  /**
   * Whether a limit in the text of the statement would mean just what one among its settings does.
   */
  public boolean takesLimit(DomainQueryExecutionContext run) {
    return statement instanceof SqmSelectStatement<?> select
        && select.getQueryPart() instanceof SqmQuerySpec<?> only
        && only.getFetchExpression() == null
        && only.getOffsetExpression() == null
        && run.getQueryOptions().getLockOptions().getLockMode() == LockMode.NONE
        && !run.getSession().getLoadQueryInfluencers().hasEnabledFetchProfiles()
        && run.getQueryOptions().getEnabledFetchProfiles() == null
        && !new Fetches(written, run).hasCollection();
  }

  /** The statement with the predicates, for the rights of this moment. */
  public CommonAbstractCriteria filtered(HiddenRows.Allowed allowed) {
    sites.forEach(site -> site.fill(hidden, builder, allowed));
    writeSites.forEach(site -> site.fill(Objects.requireNonNull(unwritable), builder, allowed));
    return (CommonAbstractCriteria) statement;
  }

  private void passOver(AbstractSqmRestrictedDmlStatement<?> change, HiddenRows rows) {
    SqmRoot<?> target = TreeCopy.targetOf(change);
    QueryBlock block = new QueryBlock(change);
    PathGuards guards = new PathGuards(survey, rows, builder, parent, writeSites);
    if (BulkOnMySql.needsAlias(change, target, rows)) {
      block.demand(guards.isAmongVisible(target));
    } else if (rows.hasSubclasses(Nodes.typeOf(target)) && !rows.mappings().hasOneTable(target)) {
      block.demand(guards.isVisible(target));
    } else {
      writeSites.add(new FilterSite(target, parent, block::demand));
    }
  }

  private void copy(
      SqmStatement<?> from, IdentityHashMap<Object, Function<TreeCopy, Object>> substitutes) {
    TreeCopy copy = new TreeCopy(hidden, substitutes);
    statement = copy.of(from, resultType);
    parent =
        ((SqmCteContainer) statement).getCteStatements().isEmpty()
            ? (CommonAbstractCriteria) statement
            : builder.createQuery(resultType);
    survey = new Survey(statement, hidden);
    List<SqmFrom<?, ?>> froms = survey.froms();
    JoinFilters filters = new JoinFilters(survey, hidden);
    exposed =
        unwritable != null
            || !survey.uses.isEmpty()
            || !survey.collections.isEmpty()
            || froms.stream()
                .anyMatch(at -> filters.meetsHidden(at) || filters.keepsRowsOfHidden(at))
            || copy.paths.stream().anyMatch(path -> Associations.holdsHidden(path, hidden));
    if (!exposed) {
      return;
    } else if (statement instanceof SqmInsertStatement) {
      throw Unfilterable.because(
          "it is an insert that names a restricted class",
          "select through the view and persist, or insert through the plain entity manager");
    }
    for (SqmPath<?> path : copy.paths) {
      if (!survey.accountsFor(path)) {
        throw Unfilterable.reading(path, "in a kind of expression that is not supported");
      }
    }
    Set<SqmPath<?>> copied = Nodes.identitySet();
    copied.addAll(copy.paths);
    for (SqmFrom<?, ?> shared : froms) {
      // A change to it would reach the caller's query, or Hibernate's cache.
      if (!copied.contains(shared)) {
        throw Unfilterable.reading(shared, "in a subquery that Hibernate cannot copy");
      }
    }
    skipTakenAliases(copy.paths);
  }

  /**
   * A new root under the alias of another would be taken for it, and a copy counts from 1 again.
   */
  private void skipTakenAliases(List<SqmPath<?>> paths) {
    int taken = 0;
    for (SqmPath<?> path : paths) {
      String alias = path instanceof SqmFrom ? path.getNavigablePath().getAlias() : null;
      Matcher generated = GENERATED_ALIAS.matcher(Objects.requireNonNullElse(alias, ""));
      if (generated.matches()) {
        taken = Math.max(taken, Integer.parseInt(generated.group(1)));
      }
    }
    for (int i = 0; i < taken; i++) {
      parent.subquery(Integer.class).from(hidden.anyClass());
    }
  }

  /** Whether anything has changed. */
  private boolean substitute(int round) {
    AddedJoins joins = new AddedJoins(survey, "restricted" + round + "_");
    Substitutions changes = new Substitutions(joins, new CollectionQueries(builder, parent));
    JoinFilters filters = new JoinFilters(survey, hidden);
    for (QueryBlock block : survey.blocks) {
      for (SqmFrom<?, ?> from : filters.exposed(block)) {
        if (JoinFilters.isLeftFetch(from)) {
          joins.fetchApart(from);
        }
      }
    }
    survey.uses.stream().filter(survey::readsKeyAsValue).forEach(changes::readThroughJoin);
    survey.collections.forEach(changes::spellOut);
    substituted |= !changes.nodes.isEmpty();
    if (changes.nodes.isEmpty() && joins.isEmpty()) {
      return false;
    }
    copy(statement, changes.nodes);
    return true;
  }

  private void findSites() {
    if (!survey.collections.isEmpty()) {
      throw Unfilterable.reading(
          survey.collections.get(0).collection(), "where no subquery can stand for it");
    }
    survey.outerUses.forEach(use -> Correlations.protect(use, parent));
    JoinFilters filters = new JoinFilters(survey, hidden);
    PathGuards guards = new PathGuards(survey, hidden, builder, parent, sites);
    AddedJoins joins = new AddedJoins(survey, "restricted_key");
    for (QueryBlock block : survey.blocks) {
      guards.guard(block);
      // The shape of a predicate depends on whether its query is a count, which a subquery is not.
      CommonAbstractCriteria query =
          block.role == QueryBlock.Role.RESULT ? parent : parent.subquery(Integer.class);
      List<SqmFrom<?, ?>> innermostFirst = filters.exposed(block);
      Collections.reverse(innermostFirst);
      for (SqmFrom<?, ?> from : innermostFirst) {
        Consumer<SqmPredicate> place = filters.placeFor(from, block);
        SqmFrom<?, ?> downcast = JoinFilters.downcastOf(from);
        if (from instanceof SqmSingularJoin && Nodes.isJoined(from, SqmJoinType.LEFT)) {
          SqmFrom<?, ?> entity = EntityJoins.supersede(from, joins, builder);
          sites.add(new FilterSite(entity, query, JoinFilters.inOnClause(entity)));
        } else if (BulkOnMySql.needsAlias(statement, from, hidden)
            && hidden.mayInclude(Nodes.typeOf(from))) {
          place.accept(guards.isAmongVisible((SqmRoot<?>) from));
        } else if (downcast != null) {
          // Asked for the type of a downcast join, Hibernate would forget the downcast.
          place.accept(guards.isVisible(downcast));
        } else if (!hidden.mayInclude(Nodes.typeOf(from))
            || (from.hasTreats() && Nodes.isJoined(from, SqmJoinType.LEFT))
            || (((block.select == null && !hidden.mappings().hasOneTable(from))
                    || (sparesJoins && from instanceof SqmJoin))
                && hidden.hasSubclasses(Nodes.typeOf(from)))) {
          // A sibling is judged as its superclass. Asked for the type of a left join, Hibernate
          // would keep only the rows of a downcast elsewhere. Some deletes leave out the tables of
          // subclasses.
          place.accept(guards.isVisible(from));
        } else {
          sites.add(new FilterSite(from, query, place));
        }
      }
    }
  }
}
