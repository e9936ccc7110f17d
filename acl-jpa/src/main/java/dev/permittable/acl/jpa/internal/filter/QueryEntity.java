package dev.permittable.acl.jpa.internal.filter;

import dev.permittable.acl.jpa.internal.id.IdPart;
import dev.permittable.acl.jpa.internal.model.AttributePath;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.sql.Vendor;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.stream.Collectors;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** An entity in a query, with the query that subqueries on it belong to. */
record QueryEntity(
    HibernateCriteriaBuilder builder, From<?, ?> from, CommonAbstractCriteria query) {
  /** Whether the query looks like a count. Being wrong costs time and changes no result. */
  boolean counts() {
    return query instanceof CriteriaQuery<?> top && top.getResultType() == Long.class;
  }

  /** Another entity of the same query. */
  QueryEntity at(From<?, ?> other) {
    return new QueryEntity(builder, other, query);
  }

  /** The same entity inside a new subquery, where joins from it stay. */
  QueryEntity correlated() {
    Subquery<Boolean> subquery = query.subquery(Boolean.class);
    return new QueryEntity(
        builder,
        from instanceof Root<?> root
            ? subquery.correlate(root)
            : subquery.correlate((Join<?, ?>) from),
        subquery);
  }

  /** Any entity of a class, inside a new subquery. */
  QueryEntity any(Class<?> type) {
    Subquery<Boolean> subquery = query.subquery(Boolean.class);
    return new QueryEntity(builder, subquery.from(type), subquery);
  }

  /** Joins along a path; this must be a subquery's row. */
  QueryEntity join(List<AttributePath.Step> steps) {
    From<?, ?> at = from;
    for (AttributePath.Step step : steps) {
      at = at.join(step.name());
    }
    return at(at);
  }

  /** Completes this row's subquery. The columns are plain SQL, so there may be several. */
  @SuppressWarnings("unchecked") // Every subquery here is made with this type.
  Sql select(Sql columns, Sql where) {
    Subquery<Boolean> subquery = ((Subquery<Boolean>) query).select(expression(columns));
    return Sql.of("?", where.isTrue() ? subquery : subquery.where(predicate(where)));
  }

  Sql exists(Sql where) {
    return where.isFalse() ? Sql.FALSE : Sql.of("exists ?", select(Sql.of("1"), where));
  }

  /** Each part of the id, separated by commas. */
  Sql id(Hierarchy hierarchy) {
    return Sql.join(", ", hierarchy.ids().parts().stream().map(part -> part.on(from)).toList());
  }

  /** Each part of the id, as the columns named by {@link #columns}. */
  Sql idAs(Hierarchy hierarchy, String prefix) {
    List<IdPart> parts = hierarchy.ids().parts();
    return Sql.join(
        ", ",
        parts.stream()
            .map(part -> Sql.of("? as " + prefix + parts.indexOf(part), part.on(from)))
            .toList());
  }

  static String columns(Hierarchy hierarchy, String prefix) {
    List<IdPart> parts = hierarchy.ids().parts();
    return parts.stream()
        .map(part -> prefix + parts.indexOf(part))
        .collect(Collectors.joining(", "));
  }

  Sql idText(Hierarchy hierarchy, Vendor vendor) {
    return hierarchy.ids().formatSql(vendor, part -> part.on(from));
  }

  /** A predicate of Criteria as a fragment. */
  static Sql of(Predicate predicate) {
    return Sql.of("(?)", predicate);
  }

  Predicate predicate(Sql condition) {
    return builder.wrap(expression(condition));
  }

  private Expression<Boolean> expression(Sql sql) {
    return builder.sql(
        sql.text(),
        Boolean.class,
        sql.arguments().stream()
            .map(
                argument ->
                    argument instanceof Expression<?> given ? given : builder.value(argument))
            .toArray(Expression<?>[]::new));
  }
}
