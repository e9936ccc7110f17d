package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.JoinType;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmTreatedPath;
import org.hibernate.query.sqm.tree.from.SqmAttributeJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.jspecify.annotations.Nullable;

/** The joins that a rewrite adds to a statement, one for all uses of an association. */
final class AddedJoins {
  private final Survey survey;
  private final String prefix;
  private final IdentityHashMap<SqmFrom<?, ?>, Map<String, SqmFrom<?, ?>>> made =
      new IdentityHashMap<>();
  private int aliases;

  AddedJoins(Survey survey, String prefix) {
    this.prefix = prefix;
    this.survey = survey;
  }

  boolean isEmpty() {
    return aliases == 0;
  }

  /** An explicit join for a path that the block uses. */
  SqmFrom<?, ?> of(SqmPath<?> path, JoinType type, QueryBlock block) {
    SqmPath<?> owner = Objects.requireNonNull(path.getLhs());
    SqmFrom<?, ?> from;
    if (owner instanceof SqmFrom<?, ?> given) {
      from = uncorrelated(given);
    } else if (owner instanceof SqmTreatedPath) {
      throw Unfilterable.reading(path, "after treat()");
    } else {
      from = of(owner, Nodes.isEntity(owner) ? JoinType.INNER : JoinType.LEFT, block);
    }
    QueryBlock home = homeOf(from);
    if (home == null || home.select == null) {
      throw Unfilterable.reading(path, "in an update or delete, other than in a plain comparison");
    } else if (type == JoinType.INNER && !home.equals(block)) {
      throw Unfilterable.reading(path, "from within a subquery");
    }
    String attribute = Nodes.attributeOf(path);
    return made.computeIfAbsent(from, key -> new HashMap<>())
        .computeIfAbsent(attribute + " " + type, key -> add(from, at -> at.join(attribute, type)));
  }

  @SuppressWarnings("ReferenceEquality") // The parts of a union may use the same alias.
  private @Nullable QueryBlock homeOf(SqmFrom<?, ?> from) {
    for (QueryBlock block : survey.blocks) {
      if (block.froms.stream().anyMatch(at -> at == from)) {
        return block;
      }
    }
    return Nodes.ownerOf(from) instanceof SqmFrom<?, ?> owner ? homeOf(owner) : null;
  }

  private static SqmFrom<?, ?> uncorrelated(SqmFrom<?, ?> from) {
    From<?, ?> plain = from;
    return plain.isCorrelated() ? uncorrelated((SqmFrom<?, ?>) plain.getCorrelationParent()) : from;
  }

  /** A second left join along the same association. */
  SqmFrom<?, ?> beside(SqmFrom<?, ?> join) {
    SqmFrom<?, ?> owner = (SqmFrom<?, ?>) Objects.requireNonNull(Nodes.ownerOf(join));
    return add(owner, at -> at.join(Nodes.attributeOf(join), JoinType.LEFT));
  }

  /** Leaves the fetching to a second join, so that no condition alters the loaded entity. */
  void fetchApart(SqmFrom<?, ?> join) {
    refetch(join, (SqmFrom<?, ?>) Objects.requireNonNull(Nodes.ownerOf(join)));
  }

  private void refetch(SqmFrom<?, ?> join, SqmFrom<?, ?> owner) {
    if (Nodes.isCollection(join) || join.hasTreats()) {
      throw Unfilterable.because(
          "it fetches " + Unfilterable.name(join) + " through a left join that it also reads",
          "join the association once to fetch it, and once more to read it");
    }
    ((SqmAttributeJoin<?, ?>) join).clearFetched();
    SqmFrom<?, ?> second = add(owner, at -> at.fetch(Nodes.attributeOf(join), JoinType.LEFT));
    for (SqmFrom<?, ?> child : Nodes.childrenOf(join)) {
      if (Nodes.isFetched(child)) {
        refetch(child, second);
      }
    }
  }

  /** Hibernate names a join after its owner and a count, which starts anew in each copy. */
  private SqmFrom<?, ?> add(SqmFrom<?, ?> owner, Function<From<?, ?>, Object> join) {
    SqmPath<?> path = owner;
    String alias = path.getExplicitAlias();
    path.setExplicitAlias(prefix + aliases++);
    try {
      return (SqmFrom<?, ?>) join.apply(owner);
    } finally {
      path.setExplicitAlias(alias);
    }
  }
}
