package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.From;
import java.util.function.Consumer;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;

/**
 * A root or join that needs the actor's predicate.
 *
 * @param query what the subqueries of the predicate belong to
 * @param place adds the predicate to the clause in which it has the effect of absent rows
 */
record FilterSite(From<?, ?> from, CommonAbstractCriteria query, Consumer<SqmPredicate> place) {
  void fill(HiddenRows rows, CriteriaBuilder builder, HiddenRows.Allowed allowed) {
    place.accept((SqmPredicate) rows.visible(from, query, builder, allowed));
  }
}
