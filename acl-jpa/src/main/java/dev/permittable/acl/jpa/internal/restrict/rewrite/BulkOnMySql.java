package dev.permittable.acl.jpa.internal.restrict.rewrite;

import dev.permittable.acl.jpa.internal.table.database.Vendor;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.dialect.Dialect;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.JoinedSubclassEntityPersister;
import org.hibernate.query.sqm.tree.AbstractSqmRestrictedDmlStatement;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.hibernate.query.sqm.tree.SqmVisitableNode;
import org.hibernate.query.sqm.tree.delete.SqmDeleteStatement;
import org.hibernate.query.sqm.tree.domain.SqmEntityValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.from.SqmRoot;
import org.hibernate.query.sqm.tree.predicate.SqmGroupedPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmNullnessPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.select.SqmSubQuery;
import org.hibernate.query.sqm.tree.update.SqmUpdateStatement;

/** What a filtered update or delete needs on MySQL and MariaDB. */
final class BulkOnMySql extends PathWalker {
  private final HiddenRows hidden;

  /** The paths outside any subquery for which Hibernate joins a table. */
  private final List<SqmPath<?>> joining = new ArrayList<>();

  private BulkOnMySql(HiddenRows hidden) {
    this.hidden = hidden;
  }

  /**
   * @param parent what a new subquery belongs to
   * @param needsWrite whether the changed rows need a route of their own
   */
  static void adapt(
      AbstractSqmRestrictedDmlStatement<?> change,
      CommonAbstractCriteria parent,
      HiddenRows hidden,
      boolean needsWrite) {
    SqmRoot<?> target = TreeCopy.targetOf(change);
    EntityPersister persister = hidden.mappings().persister(target);
    Dialect dialect = persister.getFactory().getJdbcServices().getDialect();
    boolean mariaDb = !Vendor.isForMySql(dialect);
    if (Vendor.readsChangedTable(dialect)) {
      return;
    } else if (!mariaDb && parent != change) {
      throw Unfilterable.because(
          "it is an update or delete with a CTE, on MySQL", "use a subquery");
    } else if (change instanceof SqmDeleteStatement
        && persister instanceof JoinedSubclassEntityPersister
        && persister.getRootEntityDescriptor().hasSubclasses()
        && (needsWrite || hidden.mayInclude(Nodes.typeOf(target)))) {
      throw Unfilterable.because(
          "it deletes from the tables of "
              + Unfilterable.name(target)
              + ", which MySQL and MariaDB do not let the filter read meanwhile",
          "select the entities and remove them");
    } else if (mariaDb && !Nodes.isHibernate6()) {
      new BulkOnMySql(hidden).moveJoinsIntoSubquery(change, parent);
    }
  }

  /**
   * Once a subquery refers to the changed row, as a filter does, Hibernate 7 leaves out all joins.
   */
  private void moveJoinsIntoSubquery(
      AbstractSqmRestrictedDmlStatement<?> change, CommonAbstractCriteria parent) {
    SqmRoot<?> target = TreeCopy.targetOf(change);
    joining.addAll(target.getSqmJoins());
    if (change instanceof SqmUpdateStatement<?> update) {
      update
          .getSetClause()
          .getAssignments()
          .forEach(each -> ((SqmVisitableNode) each.getValue()).accept(this));
    }
    if (!joining.isEmpty()) {
      throw unmovable(joining.get(0));
    }
    visitWhereClause(change.getWhereClause());
    if (!joining.isEmpty()) {
      CriteriaBuilder builder = ((SqmNode) change).nodeBuilder();
      QueryBlock block = new QueryBlock(change);
      Subquery<Integer> joined = parent.subquery(Integer.class).select(builder.literal(1));
      joined.correlate((Root<?>) target);
      block.setWhere((SqmPredicate) builder.exists(joined.where((Predicate) block.where())));
    }
  }

  /**
   * Whether this is the updated root, and no subquery may refer to it: Hibernate 7 would drop its
   * alias for MariaDB, and still write its {@code @SQLRestriction} with that.
   */
  static boolean needsAlias(SqmStatement<?> statement, SqmFrom<?, ?> from, HiddenRows hidden) {
    if (!(statement instanceof SqmUpdateStatement<?> change)
        || !TreeCopy.targetOf(change).equals(from)) {
      return false;
    }
    EntityPersister persister = hidden.mappings().persister(from);
    Dialect dialect = persister.getFactory().getJdbcServices().getDialect();
    return !Vendor.readsChangedTable(dialect)
        && !Vendor.isForMySql(dialect)
        && !Nodes.isHibernate6()
        && persister.hasWhereRestrictions()
        && hidden.mappings().hasOneTable(from);
  }

  /** Hibernate selects the ids first only for an entity with several tables. */
  static void requireOtherTable(
      AbstractSqmRestrictedDmlStatement<?> change, SqmPath<?> tested, HiddenRows hidden) {
    SqmRoot<?> target = TreeCopy.targetOf(change);
    if (hidden.mappings().hasOneTable(target)
        && hidden.rootClassOf(Nodes.typeOf(target))
            == hidden.rootClassOf(Nodes.typeOf(Nodes.untreated(tested)))) {
      throw Unfilterable.because(
          "its filter of "
              + Unfilterable.name(tested)
              + " reads the table that it changes, on MySQL",
          "select the ids first");
    }
  }

  private static IllegalArgumentException unmovable(SqmPath<?> path) {
    return Unfilterable.because(
        "its update or delete joins " + Unfilterable.name(path) + ", on MariaDB",
        "read that in a subquery");
  }

  @Override
  public Object visitIsNullPredicate(SqmNullnessPredicate test) {
    // This takes a left join, and a subquery would make it an inner one.
    if (test.getExpression() instanceof SqmEntityValuedSimplePath<?> path
        && !hidden.mappings().hasKey(path)) {
      throw unmovable(path);
    }
    return super.visitIsNullPredicate(test);
  }

  @Override
  public Object visitSubQueryExpression(SqmSubQuery<?> subquery) {
    return subquery;
  }

  @Override
  public Object visitGroupedPredicate(SqmGroupedPredicate predicate) {
    return predicate instanceof OwnPredicate ? predicate : super.visitGroupedPredicate(predicate);
  }

  @Override
  Object path(SqmPath<?> path) {
    for (SqmPath<?> at = path; at != null; at = Nodes.ownerOf(at)) {
      if (Nodes.untreated(at) instanceof SqmEntityValuedSimplePath<?> step
          && !(hidden.mappings().hasKey(step) && hidden.mappings().readsOnlyKey(path, step))) {
        joining.add(step);
      }
    }
    return path;
  }
}
