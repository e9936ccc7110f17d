package dev.permittable.acl.jpa.internal.rewrite;

/**
 * Marks the predicate of {@code actor.where}. A rewrite leaves its inside alone: a decision that
 * could not see a hidden parent would miss the denials on it.
 */
public interface OwnPredicate {}
