package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hibernate.query.sqm.ComparisonOperator;
import org.hibernate.query.sqm.tree.AbstractSqmRestrictedDmlStatement;
import org.hibernate.query.sqm.tree.SqmJoinType;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.from.SqmRoot;
import org.hibernate.query.sqm.tree.predicate.SqmComparisonPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmNullnessPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.select.SqmSubQuery;
import org.hibernate.spi.NavigablePath;

/** Makes an association to a hidden entity count as null, by tests beside the paths that use it. */
final class PathGuards {
  private final Survey survey;
  private final HiddenRows hidden;
  private final CriteriaBuilder builder;
  private final CommonAbstractCriteria statement;
  private final List<FilterSite> sites;

  /**
   * @param sites takes the roots of the tests' subqueries
   */
  PathGuards(
      Survey survey,
      HiddenRows hidden,
      CriteriaBuilder builder,
      CommonAbstractCriteria statement,
      List<FilterSite> sites) {
    this.survey = survey;
    this.hidden = hidden;
    this.builder = builder;
    this.statement = statement;
    this.sites = sites;
  }

  void guard(QueryBlock block) {
    Map<NavigablePath, SqmPath<?>> joined = new LinkedHashMap<>();
    IdentityHashMap<SqmPredicate, List<PathUse>> tested = new IdentityHashMap<>();
    for (PathUse use : survey.uses) {
      if (!use.block().equals(block)) {
        continue;
      }
      keepKeyTable(use);
      if (use.joins() && use.on() != null) {
        throw Unfilterable.reading(use.path(), "in an on clause");
      } else if (use.on() != null
          && !Nodes.isJoined(use.on(), SqmJoinType.INNER)
          && survey.isJoined(use)) {
        // Hibernate would reuse the table of the condition, and keep the rows that have none.
        throw Unfilterable.reading(
            use.association(), "both in the condition of an outer join and beyond");
      } else if (use.joins() && block.froms.stream().anyMatch(JoinFilters::isRightJoin)) {
        // Hibernate would join it first, and a test in the where clause would drop too much.
        throw Unfilterable.reading(use.path(), "beside a right join");
      } else if (use.joins()) {
        JoinFilters.requireWholeCollections(use.association());
        joined.putIfAbsent(use.association().getNavigablePath(), use.association());
      } else if (survey.readsKeyAsValue(use)) {
        throw Unfilterable.reading(use.path(), "where no join can stand for it");
      } else if (use.test() != null && (use.on() != null || !survey.isJoined(use))) {
        tested.computeIfAbsent(use.test(), key -> new ArrayList<>()).add(use);
      }
    }
    if (!tested.isEmpty()) {
      SqmPredicate where = block.where();
      if (where != null) {
        block.setWhere(guarded(where, tested));
      }
      for (SqmFrom<?, ?> from : block.froms) {
        SqmPredicate on = Nodes.on(from);
        if (on != null) {
          Nodes.setOn(from, guarded(on, tested));
        }
      }
    }
    joined.values().forEach(association -> block.demand(isVisible(association)));
  }

  private SqmPredicate guarded(
      SqmPredicate condition, IdentityHashMap<SqmPredicate, List<PathUse>> tested) {
    return Conditions.map(
        condition,
        true,
        (test, positive) -> {
          SqmPredicate guarded = test;
          for (PathUse use : tested.getOrDefault(test, List.of())) {

            // Of a null, "is null" is true, and other tests are unknown, which no "not" changes.
            boolean forNull = test instanceof SqmNullnessPredicate ? !test.isNegated() : !positive;
            if (test instanceof SqmNullnessPredicate
                && use.isAt(use.association())
                && Associations.toOwnerOf(Objects.requireNonNull(Nodes.ownerOf(use.path()))) == null
                && !hidden.mappings().hasKey(use.path())) {
              // Where there is no foreign key, this spares the join that the test would take.
              SqmPredicate visible = isVisible(use.association());
              guarded = forNull ? Nodes.not(visible) : visible;
            } else if (forNull) {
              guarded =
                  Nodes.junction(
                      Predicate.BooleanOperator.OR,
                      guarded,
                      Nodes.not(isVisible(use.association())));
            } else if (!equalsFilteredRow(test, use)) {
              guarded = Nodes.and(guarded, isVisible(use.association()));
            }
          }
          return guarded;
        });
  }

  /**
   * In {@code c.article = a} with a key other than the id, Hibernate does not note that it reads
   * that key of {@code a}, and leaves out the table of a superclass once the filter reads another.
   */
  private void keepKeyTable(PathUse use) {
    if (use.test() instanceof SqmComparisonPredicate comparison && use.isAt(use.association())) {
      SqmExpression<?> left = comparison.getLeftHandExpression();
      String key = hidden.mappings().otherKeyOf(use.association()).orElse(null);
      if (key != null
          && (use.isAt(left) ? comparison.getRightHandExpression() : left)
              instanceof SqmFrom<?, ?> row
          && Nodes.typeOf(row) != Nodes.typeOf(use.path())) {
        Path<?> column = ((Path<?>) row).get(key);
        use.block().demand((SqmPredicate) builder.or(column.isNull(), column.isNotNull()));
      }
    }
  }

  /**
   * Whether the test is {@code c.article = a}, which no hidden article meets: {@code a} is none.
   */
  private boolean equalsFilteredRow(SqmPredicate test, PathUse use) {
    if (!(test instanceof SqmComparisonPredicate comparison)
        || comparison.getSqmOperator() != ComparisonOperator.EQUAL
        || test.isNegated()
        // Hibernate at times compares such a key with the id.
        || hidden.mappings().otherKeyOf(use.association()).isPresent()) {
      return false;
    }
    SqmExpression<?> left = comparison.getLeftHandExpression();
    Object other = use.isAt(left) ? comparison.getRightHandExpression() : left;
    if (!use.isAt(use.association())) {
      other =
          other instanceof SqmPath<?> id && Nodes.isWholeId(id) && Nodes.isWholeId(use.path())
              ? id.getLhs()
              : null;
    }
    return other instanceof SqmFrom<?, ?> row
        && Associations.holdsHidden(row, hidden)
        && hidden
            .hierarchyOf(Nodes.typeOf(row))
            .equals(hidden.hierarchyOf(Nodes.typeOf(use.association())));
  }

  /** The test of {@link #isVisible} for a root, by a subquery that does not refer to it. */
  <T> SqmPredicate isAmongVisible(SqmRoot<T> root) {
    Class<T> type = ((Root<T>) root).getModel().getJavaType();
    Subquery<T> subquery = statement.subquery(type);
    Root<T> entity = subquery.from(type);
    sites.add(
        new FilterSite(
            entity, subquery.select(entity), visible -> subquery.where((Predicate) visible)));
    return (SqmPredicate) ((Expression<T>) root).in(subquery);
  }

  SqmPredicate isVisible(SqmPath<?> association) {
    Subquery<Integer> subquery = statement.subquery(Integer.class).select(builder.literal(1));
    Class<?> type = Nodes.typeOf(Nodes.untreated(association));
    Class<?> judged = hidden.mayInclude(type) ? type : hidden.rootClassOf(type);
    Root<?> entity = subquery.from(judged);
    Predicate same = Associations.same(builder, entity, association);
    if (!(Nodes.untreated(association) instanceof SqmFrom)) {
      Correlations.protect(association, ((SqmSubQuery<?>) subquery).getQuerySpec(), statement);
    }
    sites.add(new FilterSite(entity, subquery, visible -> subquery.where(same, visible)));
    boolean bare = hidden.writesForMySql() && BareSubquery.isInBulk(statement);
    if (bare && statement instanceof AbstractSqmRestrictedDmlStatement<?> change) {
      BulkOnMySql.requireOtherTable(change, association, hidden);
    }
    return (SqmPredicate)
        (bare ? BareSubquery.exists(builder, subquery) : builder.exists(subquery));
  }
}
