package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.restrict.rewrite.OuterJoinReaders;
import dev.permittable.acl.jpa.internal.restrict.rewrite.OwnPredicate;
import java.util.Objects;
import org.hibernate.engine.spi.LoadQueryInfluencers;
import org.hibernate.query.sqm.SemanticQueryWalker;
import org.hibernate.query.sqm.sql.SqmToSqlAstConverter;
import org.hibernate.query.sqm.tree.SqmCopyContext;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.predicate.SqmGroupedPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.sql.ast.tree.from.TableGroup;

/**
 * A predicate whose subqueries no enabled filter narrows. Hibernate applies filters as it turns a
 * query into SQL, so they are suspended while it passes through this node.
 */
final class UnfilteredPredicate extends SqmGroupedPredicate implements OwnPredicate {
  private static final long serialVersionUID = 1L;

  private final SqmFrom<?, ?> entity;

  UnfilteredPredicate(SqmPredicate inner, SqmFrom<?, ?> entity) {
    super(inner, inner.nodeBuilder());
    this.entity = entity;
  }

  @Override
  public SqmFrom<?, ?> entity() {
    return entity;
  }

  @Override
  public <T> T accept(SemanticQueryWalker<T> walker) {
    if (!(walker instanceof SqmToSqlAstConverter converter)) {
      return super.accept(walker);
    }
    OuterJoinReaders.correlate(entity, converter);
    LoadQueryInfluencers influencers = converter.getLoadQueryInfluencers();
    if (influencers.hasEnabledFilters()) {
      // The caller's own join is rendered on first use, and has to keep its filters.
      TableGroup own = converter.getFromClauseAccess().findTableGroup(entity.getNavigablePath());
      if (own != null) {
        own.getPrimaryTableReference();
      }
    }
    return Filters.without(influencers, name -> true, () -> super.accept(walker));
  }

  @Override
  public SqmGroupedPredicate copy(SqmCopyContext context) {
    SqmGroupedPredicate existing = context.getCopy(this);
    if (existing != null) {
      return existing;
    }
    SqmPredicate inner = getSubPredicate().copy(context);
    SqmFrom<?, ?> copied = Objects.requireNonNullElse(context.getCopy(entity), entity);
    return context.registerCopy(this, new UnfilteredPredicate(inner, copied));
  }
}
