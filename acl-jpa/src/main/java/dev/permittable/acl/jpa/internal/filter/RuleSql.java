package dev.permittable.acl.jpa.internal.filter;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.internal.rule.Operator;
import dev.permittable.acl.internal.rule.Values;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.SqlRules;
import dev.permittable.acl.jpa.internal.id.IdCriteria;
import dev.permittable.acl.jpa.internal.model.AttributePath;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.sql.Vendor;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.jspecify.annotations.Nullable;

/** Rules as SQL. Every fragment is true or false and never null, so that negation is safe. */
final class RuleSql {
  private final Facts facts;
  private final Model model;
  private final Vendor vendor;

  RuleSql(Model model, Vendor vendor, Facts facts) {
    this.model = model;
    this.vendor = vendor;
    this.facts = facts;
  }

  /** Refuses a rule with no SQL whoever asks, so that the mistake shows with the first list. */
  static void requirePredicates(Condition rule) {
    rule.flattened()
        .forEach(
            part -> {
              if (part instanceof Condition.Custom<?> custom && custom.predicate() == null) {
                throw new IllegalStateException(
                    "The rule "
                        + Names.quote(custom.name())
                        + " is plain Java, so a list cannot be filtered by it in SQL;"
                        + " give it a predicate with SqlRules, or use filter() on loaded entities");
              }
            });
  }

  Sql all(List<Condition> rules, QueryEntity row) {
    return Sql.all(rules.stream().map(rule -> holds(rule, row)).toList());
  }

  Sql any(List<Condition> rules, QueryEntity row) {
    return Sql.any(rules.stream().map(rule -> holds(rule, row)).toList());
  }

  Sql holds(Condition rule, QueryEntity row) {
    if (rule instanceof Condition.OnActor onActor) {
      return Sql.truth(facts.holds(onActor));
    } else if (rule instanceof Condition.OnPath onPath) {
      return onPath(onPath, row);
    } else if (rule instanceof Condition.Not not) {
      return holds(not.inner(), row).not();
    } else if (rule instanceof Condition.Any) {
      return any(rule.parts(), row);
    } else if (rule instanceof Condition.Custom<?> custom) {
      return custom(custom, row);
    }
    return all(rule.parts(), row);
  }

  /** Associations are joined in a subquery, where a null one cannot drop the row from the list. */
  private Sql onPath(Condition.OnPath rule, QueryEntity row) {
    AttributePath path = model.path(row.from().getJavaType(), rule.path());
    List<AttributePath.Step> steps = path.steps();
    int joined = 0;
    for (int i = 0; i < steps.size(); i++) {
      joined = steps.get(i).joins() ? i + 1 : joined;
    }
    QueryEntity end = joined == 0 ? row : row.correlated().join(steps.subList(0, joined));
    Path<?> value = end.from();
    for (AttributePath.Step step : steps.subList(joined, steps.size())) {
      value = value.get(step.name());
    }
    Sql test = onValue(rule, path, end, value);
    if (path.basic() != null) {
      test = Sql.of("? is not null", value).and(test);
    }
    return joined == 0 ? test : end.exists(test);
  }

  private Sql onValue(Condition.OnPath rule, AttributePath path, QueryEntity end, Path<?> value) {
    if (rule instanceof Condition.Via via) {
      return holds(via.inner(), end);
    } else if (rule instanceof Condition.Compare compare) {
      return Sql.any(
          facts.resolve(compare.operand(), path.endClass()).stream()
              .map(other -> compare(path, end, value, compare.operator(), other))
              .toList());
    } else if (rule instanceof Condition.ActorIs) {
      return isActor(path, end, value);
    }
    return Sql.TRUE;
  }

  private Sql isActor(AttributePath path, QueryEntity end, Path<?> value) {
    Subject subject = facts.subject();
    if (subject == null) {
      return Sql.FALSE;
    }
    if (path.basic() != null) {
      return compare(path, end, value, Operator.EQUAL, subject.toString());
    }
    Hierarchy hierarchy = Objects.requireNonNull(model.find(path.endClass())).hierarchy();
    if (!hierarchy.subjectType().equals(subject.type())
        || hierarchy.ids().parse(subject.id()) == null) {
      return Sql.FALSE;
    }
    Sql same =
        QueryEntity.of(new IdCriteria(end.builder(), hierarchy.ids()).is(value, subject.id()));
    return hierarchy.ids().hasText()
        ? same.and(Sql.of("? = ?", end.idText(hierarchy, vendor), subject.id()))
        : same;
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // Start-up has checked that the two sides compare.
  private Sql compare(
      AttributePath path, QueryEntity row, Path<?> value, Operator operator, Object other) {
    HibernateCriteriaBuilder builder = row.builder();
    JdbcMapping basic = path.basic();
    if (basic == null) {
      Object loaded =
          Hibernate.isInitialized(other) || path.endClass().isAssignableFrom(Model.classOf(other))
              ? other
              : Hibernate.unproxy(other);
      boolean comparable =
          path.endClass().isAssignableFrom(Model.classOf(loaded))
              && facts.identity(loaded) != loaded;
      return comparable ? QueryEntity.of(builder.equal(value, loaded)) : Sql.FALSE;
    }
    if (other instanceof Number && basic.getValueConverter() == null) {
      BigDecimal number = Values.decimal(other);
      boolean whole = number.scale() <= 0 && number.precision() - number.scale() < 19;
      return Sql.of(
          "? " + symbol(operator) + " ?", value, whole ? (Object) number.longValueExact() : number);
    }
    if (operator == Operator.EQUAL) {
      Object stored = basic.convertToRelationalValue(other);
      Sql equal = QueryEntity.of(IdCriteria.equal(builder, value, other));
      return stored instanceof String || stored instanceof Character
          ? equal.and(Sql.of(vendor.exactText("?") + " = ?", value, stored.toString()))
          : equal;
    }
    Expression left = value;
    Comparable right = (Comparable) other;
    return QueryEntity.of(
        switch (operator) {
          case LESS -> builder.lessThan(left, right);
          case AT_MOST -> builder.lessThanOrEqualTo(left, right);
          case GREATER -> builder.greaterThan(left, right);
          case AT_LEAST, EQUAL -> builder.greaterThanOrEqualTo(left, right);
        });
  }

  private static String symbol(Operator operator) {
    return switch (operator) {
      case EQUAL -> "=";
      case LESS -> "<";
      case AT_MOST -> "<=";
      case GREATER -> ">";
      case AT_LEAST -> ">=";
    };
  }

  /** The predicate gets a subquery of its own, so its joins cannot repeat or drop rows. */
  @SuppressWarnings("unchecked") // Only SqlRules sets the predicate, for the rule's own type.
  private <T> Sql custom(Condition.Custom<T> rule, QueryEntity row) {
    var predicate =
        (Function<SqlRules.Context<T>, Predicate>) Objects.requireNonNull(rule.predicate());
    QueryEntity inner = row.correlated();
    return inner.exists(
        QueryEntity.of(
            predicate.apply(
                new Call<>(facts, (From<?, T>) inner.from(), inner.query(), inner.builder()))));
  }

  private record Call<T>(
      Facts facts, From<?, T> entity, CommonAbstractCriteria query, CriteriaBuilder builder)
      implements SqlRules.Context<T> {
    @Override
    public @Nullable Object actor() {
      return facts.actorEntity();
    }

    @Override
    public @Nullable Subject subject() {
      return facts.subject();
    }

    @Override
    public boolean hasRole(String role) {
      return facts.hasRole(role);
    }

    @Override
    public Instant now() {
      return facts.clock().instant();
    }

    @Override
    public Map<String, Object> arguments() {
      return facts.arguments();
    }
  }
}
