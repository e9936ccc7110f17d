package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdPart;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Vendor;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;
import java.util.stream.Collectors;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/**
 * An entity in a query, with the query that subqueries on it belong to.
 *
 * @param tie what a subquery has to demand of the entities that it has come through
 */
record QueryEntity(
    CriteriaSupport criteria, From<?, ?> from, CommonAbstractCriteria query, Sql tie) {
  HibernateCriteriaBuilder builder() {
    return criteria.builder();
  }

  /** Whether the query looks like a count. Being wrong costs time and changes no result. */
  boolean counts() {
    return query instanceof CriteriaQuery<?> top && top.getResultType() == Long.class;
  }

  /** The same entity inside a new subquery, where joins from it stay. */
  QueryEntity correlated() {
    if (!criteria.correlates(from)) {
      return twin();
    }
    Subquery<Boolean> subquery = query.subquery(Boolean.class);
    return new QueryEntity(
        criteria,
        from instanceof Root<?> root
            ? subquery.correlate(root)
            : subquery.correlate((Join<?, ?>) from),
        subquery,
        Sql.TRUE);
  }

  /** The same as a root of its own, for where Hibernate cannot correlate. */
  QueryEntity twin() {
    QueryEntity twin = any(from.getJavaType());
    return twin.demanding(twin.isSame(this));
  }

  /**
   * By id where there is one, because Hibernate takes a foreign key for it even if it is another.
   */
  Sql isSame(QueryEntity other) {
    EntityType<?> type = criteria.entity(from.getJavaType());
    for (var attribute : type.getSingularAttributes()) {
      if (attribute.isId() && type.hasSingleIdAttribute()) {
        return of(
            builder().equal(from.get(attribute.getName()), other.from.get(attribute.getName())));
      }
    }
    return of(builder().equal(from, other.from));
  }

  /** Any entity of a class, inside a new subquery. */
  QueryEntity any(Class<?> type) {
    Subquery<Boolean> subquery = query.subquery(Boolean.class);
    return new QueryEntity(criteria, subquery.from(type), subquery, Sql.TRUE);
  }

  /** What an attribute leads to; this must be in a subquery. */
  QueryEntity join(String attribute) {
    return new QueryEntity(criteria, from.join(attribute), query, tie);
  }

  /** What a path leads to, or nulls; this must be in a subquery that is not correlated. */
  QueryEntity leftJoin(AttributePath path) {
    From<?, ?> at = from;
    for (AttributePath.Step step : path.steps()) {
      at = at.join(step.name(), JoinType.LEFT);
    }
    return new QueryEntity(criteria, at, query, tie);
  }

  QueryEntity demanding(Sql condition) {
    return new QueryEntity(criteria, from, query, tie.and(condition));
  }

  /** A comparison of Criteria as a fragment, its values bound by the attribute's own mapping. */
  Sql bound(Predicate comparison) {
    return Sql.of("?", criteria.uncast(comparison));
  }

  /** Completes this row's subquery. The columns are plain SQL, so there may be several. */
  @SuppressWarnings("unchecked") // Every subquery here is made with this type.
  Sql select(Sql columns, Sql condition) {
    Sql where = tie.and(condition);
    Subquery<Boolean> subquery = ((Subquery<Boolean>) query).select(expression(columns));
    return Sql.of(
        "?", criteria.nested(where.isTrue() ? subquery : subquery.where(predicate(where))));
  }

  /**
   * The same for columns that have names. Inside a caller's subquery in the from clause, Hibernate
   * may add a name to the last column, so that one is spare.
   */
  Sql table(Sql columns, Sql condition) {
    return select(Sql.of("?, 0", columns), condition);
  }

  /**
   * The condition that this entity is among those of another's subquery that meet a condition. The
   * database works them all out first, as "distinct" makes it.
   */
  Sql isAmong(Hierarchy hierarchy, QueryEntity others, Sql condition) {
    return Sql.of(
        "coalesce((?) in (select %1$s from (select distinct %1$s from ? s) t), false)"
            .formatted(columns(hierarchy, "i")),
        id(hierarchy),
        others.table(others.idAs(hierarchy, "i"), condition));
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
    return builder().wrap(expression(condition));
  }

  private Expression<Boolean> expression(Sql sql) {
    return builder()
        .sql(
            sql.text(),
            Boolean.class,
            sql.arguments().stream()
                .map(
                    argument ->
                        argument instanceof Expression<?> given ? given : builder().value(argument))
                .toArray(Expression<?>[]::new));
  }
}
