package dev.permittable.acl.jpa.internal.restrict.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hibernate.query.sqm.tree.SqmJoinType;
import org.hibernate.query.sqm.tree.domain.SqmCorrelatedRootJoin;
import org.hibernate.query.sqm.tree.domain.SqmCorrelation;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmPluralPartJoin;
import org.hibernate.query.sqm.tree.domain.SqmSingularJoin;
import org.hibernate.query.sqm.tree.domain.SqmTreatedPath;
import org.hibernate.query.sqm.tree.from.SqmAttributeJoin;
import org.hibernate.query.sqm.tree.from.SqmCrossJoin;
import org.hibernate.query.sqm.tree.from.SqmEntityJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.from.SqmJoin;
import org.hibernate.query.sqm.tree.from.SqmRoot;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.jspecify.annotations.Nullable;

/** Chooses the clause that filters each root and join. */
record JoinFilters(Survey survey, HiddenRows hidden) {
  /** The roots and joins of the block that may meet hidden rows. */
  List<SqmFrom<?, ?>> exposed(QueryBlock block) {
    if (block.froms.stream().anyMatch(at -> isRightJoin(at) && at instanceof SqmAttributeJoin)) {
      // Hibernate would reach its rows through a foreign key, which the unmatched ones lack.
      throw Unfilterable.because(
          "it has a right join along an association", "turn it into a left join");
    }
    block.froms.stream()
        .filter(this::keepsRowsOfHidden)
        .findFirst()
        .ifPresent(
            join -> {
              throw fullJoinBeside(join);
            });
    List<SqmFrom<?, ?>> exposed = new ArrayList<>();
    for (SqmFrom<?, ?> from : block.froms) {
      if (from instanceof SqmCorrelation && from instanceof SqmCrossJoin) {
        // Hibernate 6 gives the subquery a second table for it, which nothing ties to the first.
        throw Unfilterable.because(
            "a subquery reads the cross join " + Unfilterable.name(from),
            "write a comma in place of the words cross join");
      }
      // Each of these stands for the rows of another root or join.
      if (from instanceof SqmCorrelation
          || from instanceof SqmTreatedPath
          || from instanceof SqmPluralPartJoin
          || !meetsHidden(from)) {
        continue;
      }
      hidden.hierarchyOf(Nodes.typeOf(from));
      if (Nodes.isFetched(from) && Nodes.isCollection(from)) {
        throw halfFilled(from);
      } else if (!onlyLoads(from)) {
        exposed.add(from);
      }
    }
    return exposed;
  }

  /** For an outer join to a subclass, Hibernate at times joins the rows of its siblings too. */
  boolean meetsHidden(SqmFrom<?, ?> from) {
    return Associations.holdsHidden(from, hidden)
        || (from instanceof SqmEntityJoin
            && !Nodes.isJoined(from, SqmJoinType.INNER)
            && hidden.mayInclude(hidden.rootClassOf(Nodes.typeOf(from))));
  }

  /** A right or full join from a subclass keeps the elements of its siblings' collections too. */
  boolean keepsRowsOfHidden(SqmFrom<?, ?> from) {
    return from instanceof SqmAttributeJoin
        && (isRightJoin(from) || Nodes.isJoined(from, SqmJoinType.FULL))
        && hidden.mayInclude(
            hidden.rootClassOf(Nodes.typeOf(Objects.requireNonNull(Nodes.ownerOf(from)))));
  }

  /** Such a join changes no result, and loads what the entity would load when asked. */
  private boolean onlyLoads(SqmFrom<?, ?> from) {
    return isLeftFetch(from)
        && !survey.read.contains(from.getNavigablePath())
        && Nodes.childrenOf(from).stream().allMatch(this::onlyLoads);
  }

  /** What {@code join treat(a.b as C) c} makes of the join; null for any other. */
  static @Nullable SqmFrom<?, ?> downcastOf(SqmFrom<?, ?> from) {
    List<?> treats = from.getSqmTreats();
    return from instanceof SqmAttributeJoin
            && treats.size() == 1
            && ((SqmPath<?>) treats.get(0)).getExplicitAlias() != null
        ? (SqmFrom<?, ?>) treats.get(0)
        : null;
  }

  static boolean isLeftFetch(SqmFrom<?, ?> from) {
    return Nodes.isFetched(from) && Nodes.isJoined(from, SqmJoinType.LEFT);
  }

  Consumer<SqmPredicate> placeFor(SqmFrom<?, ?> from, QueryBlock block) {
    if (block.froms.stream().anyMatch(at -> Nodes.isJoined(at, SqmJoinType.FULL))) {
      throw fullJoinBeside(from);
    } else if (!(from instanceof SqmAttributeJoin)
        && from instanceof SqmJoin
        && ((SqmPath<?>) from).findRoot() instanceof SqmCorrelatedRootJoin) {
      // Hibernate leaves such a join out of the SQL.
      throw Unfilterable.because(
          "a subquery that starts from an outer join goes on to join " + Unfilterable.name(from),
          "give the subquery a root of its own");
    } else if (isLeftFetch(from)) {
      throw Unfilterable.reading(from, "from a left join that also fetches it");
    } else if (Nodes.isJoined(from, SqmJoinType.LEFT) && block.select == null) {
      throw Unfilterable.reading(from, "from a left join of an update or delete");
    } else if (Nodes.isJoined(from, SqmJoinType.LEFT)) {
      if (from instanceof SqmSingularJoin && block.hasColumn(from) && Nodes.isHibernate6()) {
        throw Unfilterable.asColumn(from);
      } else if (from.hasTreats() && downcastOf(from) == null && Nodes.isManyToMany(from)) {
        // With a condition on the join, Hibernate would keep only the rows of that subclass.
        throw Unfilterable.treatOfLeftJoin(from);
      }
      return inOnClause(from);
    }
    requireWholeCollections(from);
    SqmFrom<?, ?> right = nextRightJoin(from, block);
    return right == null ? block::demand : inOnClause(right);
  }

  static Consumer<SqmPredicate> inOnClause(SqmFrom<?, ?> join) {
    return condition -> Nodes.setOn(join, Nodes.and(Nodes.on(join), condition));
  }

  /** A right join keeps its own rows when those before it go, so they must go in its condition. */
  @SuppressWarnings("ReferenceEquality") // Two downcasts of a join may be equal.
  private static @Nullable SqmFrom<?, ?> nextRightJoin(SqmFrom<?, ?> from, QueryBlock block) {
    if (block.froms.stream().noneMatch(JoinFilters::isRightJoin)) {
      return null;
    }
    List<SqmFrom<?, ?>> order = block.froms;
    if (order.stream()
                .filter(at -> at instanceof SqmRoot && !(at instanceof SqmTreatedPath))
                .count()
            > 1
        || order.get(0) instanceof SqmCorrelation) {
      throw Unfilterable.because(
          "it has a right join beside a second or an outer root", "turn it into a left join");
    }
    List<? extends SqmJoin<?, ?>> written = ((SqmRoot<?>) order.get(0)).getOrderedJoins();
    if (written != null) {
      order = new ArrayList<>(order.subList(0, 1));
      order.addAll(written);
    }
    return order.stream()
        .dropWhile(at -> at != from)
        .skip(1)
        .filter(JoinFilters::isRightJoin)
        .findFirst()
        .orElse(null);
  }

  static boolean isRightJoin(SqmFrom<?, ?> from) {
    return Nodes.isJoined(from, SqmJoinType.RIGHT) && !(from instanceof SqmTreatedPath);
  }

  /** Refuses to drop rows by something that belongs to the elements of a fetched collection. */
  static void requireWholeCollections(SqmPath<?> path) {
    for (SqmPath<?> at = path; at != null; at = Nodes.ownerOf(at)) {
      if (Nodes.isFetched(at) && Nodes.isCollection(at)) {
        throw halfFilled(at);
      }
    }
  }

  private static IllegalArgumentException fullJoinBeside(SqmFrom<?, ?> from) {
    return Unfilterable.because(
        "it has a full join beside " + Unfilterable.name(from), "use a union of two left joins");
  }

  private static IllegalArgumentException halfFilled(SqmPath<?> collection) {
    return Unfilterable.because(
        "its fetch join would leave the managed collection "
            + Unfilterable.name(collection)
            + " half filled",
        "drop the word fetch, or query the elements themselves");
  }
}
