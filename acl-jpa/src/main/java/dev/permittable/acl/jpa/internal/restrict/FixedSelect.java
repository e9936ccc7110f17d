package dev.permittable.acl.jpa.internal.restrict;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.hibernate.query.sqm.SqmQuerySource;
import org.hibernate.query.sqm.tree.SqmCopyContext;
import org.hibernate.query.sqm.tree.cte.SqmCteContainer;
import org.hibernate.query.sqm.tree.cte.SqmCteStatement;
import org.hibernate.query.sqm.tree.select.SqmSelectStatement;
import org.jspecify.annotations.Nullable;

/**
 * A finished statement that sessions share, as they do the tree of a JPQL text. Hibernate is spared
 * copying it, and its plan cache takes it for no other, whichever comparison that version uses.
 */
final class FixedSelect<T> extends SqmSelectStatement<T> {
  private static final long serialVersionUID = 1L;

  private final String name = "restricted " + UUID.randomUUID();
  private final transient ParameterResolutions parameters;

  FixedSelect(SqmSelectStatement<T> made) {
    super(
        made.getQueryPart(),
        made.getResultType(),
        ctesOf(made),
        SqmQuerySource.CRITERIA,
        made.nodeBuilder());
    parameters = made.resolveParameters();
  }

  private static Map<String, SqmCteStatement<?>> ctesOf(SqmCteContainer made) {
    Map<String, SqmCteStatement<?>> ctes = new LinkedHashMap<>();
    made.getCteStatements().forEach(cte -> ctes.put(cte.getCteTable().getCteName(), cte));
    return ctes;
  }

  @Override
  public SqmSelectStatement<T> copy(SqmCopyContext context) {
    return this;
  }

  @Override
  public ParameterResolutions resolveParameters() {
    return parameters;
  }

  @Override
  public String toHqlString() {
    return name;
  }

  @Override
  public boolean isCompatible(Object other) {
    return this == other;
  }

  @Override
  public int cacheHashCode() {
    return name.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
