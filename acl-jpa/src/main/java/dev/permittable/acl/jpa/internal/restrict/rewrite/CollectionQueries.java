package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import java.util.ArrayDeque;
import java.util.Deque;
import org.hibernate.query.criteria.JpaExpression;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;

/** Subqueries that ask about a collection through a join, which can be filtered. */
record CollectionQueries(CriteriaBuilder builder, CommonAbstractCriteria statement) {
  SqmExpression<?> size(SqmPath<?> collection) {
    Subquery<Integer> count = statement.subquery(Integer.class);
    elements(collection, count);
    Expression<Long> rows = builder.count(builder.literal(1));
    return (SqmExpression<?>) count.select(((JpaExpression<Long>) rows).cast(Integer.class));
  }

  SqmPredicate hasAny(SqmPath<?> collection) {
    Subquery<Integer> any = statement.subquery(Integer.class).select(builder.literal(1));
    elements(collection, any);
    return (SqmPredicate) builder.exists(any);
  }

  SqmPredicate holds(SqmPath<?> collection, Expression<?> element) {
    Subquery<Integer> any = statement.subquery(Integer.class).select(builder.literal(1));
    From<?, ?> each = elements(collection, any);
    Predicate same =
        element instanceof SqmPath<?> path && Nodes.isEntity(path)
            ? Associations.same(builder, each, path)
            : builder.equal(each, element);
    return (SqmPredicate) builder.exists(any.where(any.getRestriction(), same));
  }

  /** Joins the collection from a root of its own, which is tied to the owner. */
  private From<?, ?> elements(SqmPath<?> collection, Subquery<?> subquery) {
    Deque<SqmPath<?>> steps = new ArrayDeque<>();
    SqmPath<?> owner = collection;
    do {
      steps.push(owner);
      owner = Nodes.ownerOf(owner);
      if (owner == null) {
        throw Unfilterable.reading(collection, "without an entity that owns it");
      }
    } while (!Nodes.isEntity(owner));
    Root<?> twin = subquery.from(declaring(Nodes.typeOf(owner), steps.element()));
    subquery.where(Associations.same(builder, twin, Nodes.untreated(owner)));
    From<?, ?> at = twin;
    for (SqmPath<?> step : steps) {
      at = at.join(Nodes.attributeOf(step));
    }
    return at;
  }

  /** JPQL may name a subclass's attribute without a downcast. */
  private static Class<?> declaring(Class<?> owner, SqmPath<?> step) {
    return Nodes.sourceOf(step) instanceof Attribute<?, ?> attribute
            && attribute.getDeclaringType() instanceof EntityType<?> declaring
            && owner.isAssignableFrom(declaring.getJavaType())
        ? declaring.getJavaType()
        : owner;
  }
}
