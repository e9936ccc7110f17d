package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.jpa.internal.decide.list.ActorParameters;
import dev.permittable.acl.jpa.internal.decide.list.Listing;
import dev.permittable.acl.jpa.internal.restrict.rewrite.HiddenRows;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Rewrite;
import jakarta.persistence.criteria.CriteriaQuery;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.hibernate.query.sqm.tree.select.SqmSelectStatement;
import org.jspecify.annotations.Nullable;

/**
 * The JPQL statements that views have rewritten, and their filtered forms for each shape of actor,
 * under which Hibernate keeps their translations. They hold nothing of any actor. Thread-safe.
 */
public final class KeptQueries {
  /** Outlines and filtered statements together. Those not used for the longest time go first. */
  private static final int MOST = 1000;

  /** Each limit that stands in a statement's text makes another statement for the database. */
  private static final int MOST_LIMITS = 4;

  /** What is known of a statement whoever runs it. */
  static final class Outline {
    /** It never gets predicates. */
    final Rewrite rewrite;

    private final Set<Integer> limits = new HashSet<>();
    private volatile @Nullable List<Listing.Asked> asked;

    private Outline(Rewrite rewrite) {
      this.rewrite = rewrite;
    }

    synchronized boolean admits(int limit) {
      return limits.contains(limit) || (limits.size() < MOST_LIMITS && limits.add(limit));
    }
  }

  /** A statement with predicates, and the parameters that stand for the actor. */
  record FilteredTree(CriteriaQuery<?> statement, List<ActorParameters.Slot> slots) {}

  /** Hibernate gives one tree for one text, and never changes that. */
  private record Written(Object statement, Class<?> resultType, HiddenRows hidden) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Written that
          && statement == that.statement
          && resultType == that.resultType
          && hidden.equals(that.hidden);
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(statement);
    }
  }

  private record Shaped(Outline outline, Object shape, @Nullable Integer limit) {}

  private final LinkedHashMap<Object, Object> kept = new LinkedHashMap<>(16, 0.75f, true);

  Outline outline(
      SqmStatement<?> statement,
      Class<?> resultType,
      HiddenRows hidden,
      Supplier<Rewrite> rewrite) {
    Written key = new Written(statement, resultType, hidden);
    return get(key) instanceof Outline known ? known : put(key, new Outline(rewrite.get()));
  }

  /**
   * The statement for the actor of a listing.
   *
   * @param limit the limit to write into it, if any
   * @param rewrite makes a copy that may be given predicates
   */
  FilteredTree filtered(
      Outline outline, Listing listing, @Nullable Integer limit, Supplier<Rewrite> rewrite) {
    List<Listing.Asked> asked = outline.asked;
    if (asked != null
        && get(new Shaped(outline, listing.shape(asked), limit)) instanceof FilteredTree known) {
      return known;
    }
    SqmSelectStatement<?> statement =
        (SqmSelectStatement<?>) rewrite.get().filtered(listing::where);
    if (limit != null) {
      statement.getQueryPart().setFetchExpression(statement.nodeBuilder().literal(limit));
    }
    // A parameter is gone where a condition beside it has settled the answer.
    Set<Object> used = Collections.newSetFromMap(new IdentityHashMap<>());
    used.addAll(statement.resolveParameters().getJpaCriteriaParamResolutions().keySet());
    List<ActorParameters.Slot> slots =
        listing.slots().stream().filter(slot -> used.contains(slot.parameter())).toList();
    if (!listing.isReusable()) {
      return new FilteredTree(statement, slots);
    }
    // These begin with all that earlier actors needed, so the list only grows.
    outline.asked = listing.asked();
    return put(
        new Shaped(outline, listing.shape(listing.asked()), limit),
        new FilteredTree(new FixedSelect<>(statement), slots));
  }

  private synchronized @Nullable Object get(Object key) {
    return kept.get(key);
  }

  private synchronized <T> T put(Object key, T value) {
    kept.put(key, value);
    if (kept.size() > MOST) {
      kept.remove(kept.keySet().iterator().next());
    }
    return value;
  }
}
