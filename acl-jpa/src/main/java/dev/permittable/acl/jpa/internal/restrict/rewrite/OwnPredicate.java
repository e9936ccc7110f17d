package dev.permittable.acl.jpa.internal.restrict.rewrite;

import org.hibernate.query.sqm.tree.from.SqmFrom;

/**
 * Marks the predicate of {@code actor.where}. A rewrite leaves its inside alone: a decision that
 * could not see a hidden parent would miss the denials on it.
 */
public interface OwnPredicate {
  /** The root or join that it reads. */
  SqmFrom<?, ?> entity();
}
