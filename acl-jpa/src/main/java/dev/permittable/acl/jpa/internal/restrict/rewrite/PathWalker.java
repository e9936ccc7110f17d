package dev.permittable.acl.jpa.internal.restrict.rewrite;

import org.hibernate.metamodel.model.domain.internal.AnyDiscriminatorSqmPath;
import org.hibernate.query.sqm.spi.BaseSemanticQueryWalker;
import org.hibernate.query.sqm.tree.domain.NonAggregatedCompositeSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmAnyValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmBasicValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmElementAggregateFunction;
import org.hibernate.query.sqm.tree.domain.SqmEmbeddedValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmEntityValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmFkExpression;
import org.hibernate.query.sqm.tree.domain.SqmFunctionPath;
import org.hibernate.query.sqm.tree.domain.SqmIndexAggregateFunction;
import org.hibernate.query.sqm.tree.domain.SqmIndexedCollectionAccessPath;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmPluralPartJoin;
import org.hibernate.query.sqm.tree.domain.SqmPluralValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmTreatedPath;
import org.hibernate.query.sqm.tree.from.SqmAttributeJoin;

/** Hibernate's walker, with every kind of path led to one method. */
abstract class PathWalker extends BaseSemanticQueryWalker {
  abstract Object path(SqmPath<?> path);

  @Override
  public Object visitBasicValuedPath(SqmBasicValuedSimplePath<?> path) {
    return path(path);
  }

  @Override
  public Object visitEmbeddableValuedPath(SqmEmbeddedValuedSimplePath<?> path) {
    return path(path);
  }

  @Override
  public Object visitAnyValuedValuedPath(SqmAnyValuedSimplePath<?> path) {
    return path(path);
  }

  @Override
  public Object visitNonAggregatedCompositeValuedPath(NonAggregatedCompositeSimplePath<?> path) {
    return path(path);
  }

  @Override
  public Object visitEntityValuedPath(SqmEntityValuedSimplePath<?> path) {
    return path(path);
  }

  @Override
  public Object visitPluralValuedPath(SqmPluralValuedSimplePath<?> path) {
    return path(path);
  }

  @Override
  public Object visitFkExpression(SqmFkExpression<?> path) {
    return path(path);
  }

  @Override
  public Object visitAnyDiscriminatorTypeExpression(AnyDiscriminatorSqmPath<?> path) {
    return path(path);
  }

  @Override
  public Object visitIndexedPluralAccessPath(SqmIndexedCollectionAccessPath<?> path) {
    return path(path);
  }

  @Override
  public Object visitElementAggregateFunction(SqmElementAggregateFunction<?> path) {
    return path(path);
  }

  @Override
  public Object visitIndexAggregateFunction(SqmIndexAggregateFunction<?> path) {
    return path(path);
  }

  @Override
  public Object visitFunctionPath(SqmFunctionPath<?> path) {
    return path(path);
  }

  @Override
  public Object visitTreatedPath(SqmTreatedPath<?, ?> path) {
    return path(path);
  }

  @Override
  public Object visitQualifiedAttributeJoin(SqmAttributeJoin<?, ?> join) {
    return path(join);
  }

  @Override
  public Object visitPluralPartJoin(SqmPluralPartJoin<?, ?> join) {
    return path(join);
  }
}
