package dev.permittable.acl.jpa.internal.restrict.rewrite;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.expression.SqmAny;
import org.hibernate.query.sqm.tree.expression.SqmEvery;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.expression.SqmModifiedSubQueryExpression;
import org.hibernate.query.sqm.tree.predicate.SqmBetweenPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmComparisonPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmGroupedPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmInListPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmInSubQueryPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmJunctionPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmNegatedPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmNullnessPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;

/** The tests that a where or on clause combines with and, or and not. */
final class Conditions {
  private Conditions() {}

  /** Passes each test, and whether an even number of negations stands above it. */
  static void forEachTest(
      SqmPredicate condition, boolean positive, BiConsumer<SqmPredicate, Boolean> action) {
    if (condition instanceof SqmJunctionPredicate junction) {
      junction.getPredicates().forEach(part -> forEachTest(part, positive, action));
    } else if (isGroup(condition)) {
      forEachTest(((SqmGroupedPredicate) condition).getSubPredicate(), positive, action);
    } else if (isNegation(condition)) {
      forEachTest(((SqmNegatedPredicate) condition).getWrappedPredicate(), !positive, action);
    } else {
      action.accept(condition, positive);
    }
  }

  /** The condition with each of those tests replaced. */
  static SqmPredicate map(
      SqmPredicate condition,
      boolean positive,
      BiFunction<SqmPredicate, Boolean, SqmPredicate> change) {
    if (condition instanceof SqmJunctionPredicate junction) {
      return junction.getPredicates().isEmpty()
          ? junction
          : Nodes.junction(
              junction.getOperator(),
              junction.getPredicates().stream()
                  .map(part -> map(part, positive, change))
                  .toArray(SqmPredicate[]::new));
    } else if (isGroup(condition)) {
      return new SqmGroupedPredicate(
          map(((SqmGroupedPredicate) condition).getSubPredicate(), positive, change),
          ((SqmNode) condition).nodeBuilder());
    } else if (isNegation(condition)) {
      return Nodes.not(
          map(((SqmNegatedPredicate) condition).getWrappedPredicate(), !positive, change));
    }
    return change.apply(condition, positive);
  }

  private static boolean isGroup(SqmPredicate condition) {
    return condition.getClass() == SqmGroupedPredicate.class;
  }

  private static boolean isNegation(SqmPredicate condition) {
    return condition instanceof SqmNegatedPredicate;
  }

  /** The operands for which the test's answer to a null is known beforehand. */
  static List<SqmExpression<?>> guardableOperands(SqmPredicate test, boolean positive) {
    if (test instanceof SqmComparisonPredicate comparison) {
      List<SqmExpression<?>> both =
          List.of(comparison.getLeftHandExpression(), comparison.getRightHandExpression());
      return comparison.getSqmOperator().name().contains("DISTINCT")
              || both.stream().anyMatch(Conditions::isQuantified)
          ? List.of()
          : both;
    } else if (test instanceof SqmNullnessPredicate nullness) {
      return List.of(nullness.getExpression());
    } else if (test instanceof SqmInListPredicate<?> among && positive != among.isNegated()) {
      return List.of(among.getTestExpression());
    } else if (test instanceof SqmInSubQueryPredicate<?> among && positive != among.isNegated()) {
      return List.of(among.getTestExpression());
    } else if (test instanceof SqmBetweenPredicate between) {
      return List.of(between.getExpression());
    }
    return List.of();
  }

  private static boolean isQuantified(SqmExpression<?> operand) {
    return operand instanceof SqmEvery
        || operand instanceof SqmAny
        || operand instanceof SqmModifiedSubQueryExpression;
  }
}
