package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.internal.rule.Operand;
import dev.permittable.acl.internal.rule.Operator;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** Rules as SQL. Every fragment is true or false and never null, so that negation is safe. */
final class RuleSql {
  private final Model model;
  private final SessionAccess access;
  private final Jdbc jdbc;
  private final Facts facts;
  private final ValueSql values;
  private final ActorParameters parameters;
  private final BiFunction<String, Class<?>, ListFilter> others;
  private final IdentitySql identities;
  private boolean doubt;
  private boolean dependsOnMoment;
  private boolean holdsValues;

  RuleSql(
      Model model,
      SessionAccess access,
      Jdbc jdbc,
      Facts facts,
      ValueSql values,
      ActorParameters parameters,
      BiFunction<String, Class<?>, ListFilter> others) {
    this.others = others;
    this.parameters = parameters;
    this.model = model;
    this.access = access;
    this.jdbc = jdbc;
    this.facts = facts;
    this.values = values;
    identities = new IdentitySql(model, access, jdbc, facts, parameters);
  }

  Facts facts() {
    return facts;
  }

  /**
   * Whether the SQL so far holds the time, or anything of the actor beyond its roles and groups.
   */
  boolean dependsOnMoment() {
    return dependsOnMoment;
  }

  ActorParameters parameters() {
    return parameters;
  }

  /**
   * Whether the SQL so far holds something of this actor, this time or these tables outside its
   * parameters.
   */
  boolean holdsValues() {
    return identities.holdsValues() || holdsValues;
  }

  Sql all(List<Condition> rules, QueryEntity row) {
    return Sql.all(rules.stream().map(rule -> holds(rule, row)).toList());
  }

  Sql any(List<Condition> rules, QueryEntity row) {
    return Sql.any(rules.stream().map(rule -> holds(rule, row)).toList());
  }

  /** The list of the route that a rule asks for. */
  ListFilter filterOf(Condition.Allowed rule, Class<?> entity) {
    return others.apply(rule.route(), entity);
  }

  boolean doubt() {
    return doubt;
  }

  /** Builds a decision that stands under so many negations. */
  Sql doubting(boolean negated, Supplier<Sql> decision) {
    boolean outer = doubt;
    doubt = negated;
    try {
      return decision.get();
    } finally {
      doubt = outer;
    }
  }

  Sql holds(Condition rule, QueryEntity row) {
    return holds(rule, row, doubt);
  }

  /** Under an odd number of negations, a doubt has to count as true for the row to be left out. */
  private Sql holds(Condition rule, QueryEntity row, boolean negated) {
    if (rule instanceof Condition.OnActor onActor) {
      dependsOnMoment |=
          !(onActor instanceof Condition.SignedIn
                  || onActor instanceof Condition.HasRole
                  || onActor instanceof Condition.Can)
              || model.hasRules(onActor);
      return Sql.truth(facts.holds(onActor, negated));
    } else if (rule instanceof Condition.Compare compare && facts.lacks(compare.operand())) {
      holdsValues = true;
      return Sql.truth(negated);
    } else if (rule instanceof Condition.Allowed other) {
      return filterOf(other, row.from().getJavaType()).decided(row, negated);
    } else if (rule instanceof Condition.Self self) {
      return identities.isSubject(self.orGroup(), row.from().getJavaType(), row, null);
    } else if (rule instanceof Condition.OnPath onPath) {
      return onPath(onPath, row, negated);
    } else if (rule instanceof Condition.Not not) {
      return holds(not.inner(), row, !negated).not();
    } else if (rule instanceof Condition.Custom<?> custom) {
      dependsOnMoment = true;
      holdsValues = true;
      return SqlRuleCall.of(custom, facts, row);
    }
    List<Sql> parts = rule.parts().stream().map(part -> holds(part, row, negated)).toList();
    return rule instanceof Condition.Any ? Sql.any(parts) : Sql.all(parts);
  }

  /** Follows a path from an entity, inside a new subquery. */
  QueryEntity follow(QueryEntity row, List<AttributePath.Step> steps) {
    // Hibernate makes an outer join of a collection that is deleted softly, and cannot correlate
    // one.
    boolean outer = steps.stream().anyMatch(AttributePath.Step::softDeleted);
    return join(outer ? row.twin() : row.correlated(), steps);
  }

  /** Joins along a path in a subquery, to the entities that are present. */
  QueryEntity join(QueryEntity row, List<AttributePath.Step> steps) {
    QueryEntity at = row;
    for (AttributePath.Step step : steps) {
      at = at.join(step.name());
      if (step.target() != null) {
        // Hibernate may take an id from the link to a row, and so never meet the row's
        // restrictions.
        boolean unchecked =
            step.softDeleted()
                || (!step.equals(steps.get(0)) && model.mapping().tables().canHide(step.target()));
        at = at.demanding(isPresent(at).and(unchecked ? at.twin().exists(Sql.TRUE) : Sql.TRUE));
      }
    }
    return at;
  }

  /**
   * What presence adds to the restrictions that Hibernate applies itself. The empty side of an
   * outer join is no entity, and Hibernate's tenant filter may ignore case and spaces.
   */
  Sql isPresent(QueryEntity row) {
    From<?, ?> from = row.from();
    EntityRows rows = model.mapping().tables().of(from.getJavaType());
    if (rows == null) {
      return Sql.TRUE;
    }
    Sql present =
        from instanceof Root
            ? Sql.TRUE
            : Sql.of("? is not null", rows.ids().parts().get(0).on(from));
    String tenant = rows.restrictions().textTenant();
    if (tenant == null) {
      return present;
    }
    return present.and(
        Sql.of(jdbc.vendor().exactText("?") + " = ?", from.get(tenant), access.tenant()));
  }

  /** Associations are joined in a subquery, where a null one cannot drop the row from the list. */
  private Sql onPath(Condition.OnPath rule, QueryEntity row, boolean negated) {
    Class<?> entity = row.from().getJavaType();
    AttributePath path = model.mapping().path(entity, rule.path());
    if (rule instanceof Condition.ActorIs owner && identities.isPlainKey(entity, path)) {
      // The actor and its groups are known to be present, so their table has nothing to add.
      Expression<?> key = row.builder().fk(AttributePath.follow(row.from(), rule.path()));
      Sql named = identities.isSubject(owner.orGroup(), path.endClass(), row, key);
      return named.isFalse() ? named : Sql.of("? is not null", key).and(named);
    }
    return at(
        row,
        path,
        negated,
        target -> {
          if (rule instanceof Condition.Compare compare
              && compare.operand() instanceof Operand.OfEntity other) {
            return at(
                row,
                model.mapping().path(entity, other.path()),
                negated,
                second -> values.pair(target, compare.operator(), second));
          }
          return path.column() == null
              ? onEntity(rule, entity, path, target.row(), negated)
              : onValue(rule, entity, target);
        });
  }

  /** The condition that something at the end of a path passes a test. */
  private Sql at(
      QueryEntity row, AttributePath path, boolean negated, Function<ValueSql.Target, Sql> test) {
    List<AttributePath.Step> steps = path.steps();
    int joined = 0;
    for (int i = 0; i < steps.size(); i++) {
      joined = steps.get(i).joins() ? i + 1 : joined;
    }
    QueryEntity end = joined == 0 ? row : follow(row, steps.subList(0, joined));
    Path<?> value = end.from();
    for (AttributePath.Step step : steps.subList(joined, steps.size())) {
      value = value.get(step.name());
    }
    Sql passes =
        test.apply(
            new ValueSql.Target(
                row.from().getJavaType().getSimpleName() + '.' + path.dotted(),
                path,
                end,
                value,
                negated));
    return joined == 0 ? passes : end.exists(passes);
  }

  private Sql onValue(Condition.OnPath rule, Class<?> entity, ValueSql.Target target) {
    holdsValues |= target.column().isConverted() || rule instanceof Condition.ActorIs;
    if (rule instanceof Condition.Compare compare) {
      return values.compare(target, compare.operator(), operands(compare, entity, target.path()));
    } else if (rule instanceof Condition.ActorIs owner) {
      List<Object> keys =
          facts.subjects(owner.orGroup()).stream().<Object>map(Subject::toString).toList();
      return keys.isEmpty() ? Sql.FALSE : values.compare(target, Operator.EQUAL, keys);
    }
    return values.isSet(target);
  }

  private Sql onEntity(
      Condition.OnPath rule,
      Class<?> entity,
      AttributePath path,
      QueryEntity end,
      boolean negated) {
    if (rule instanceof Condition.Via via) {
      return holds(via.inner(), end, negated);
    } else if (rule instanceof Condition.Compare compare) {
      return Sql.any(
          operands(compare, entity, path).stream()
              .map(other -> identities.isEntity(rule, end, other))
              .toList());
    } else if (rule instanceof Condition.ActorIs owner) {
      return identities.isSubject(owner.orGroup(), path.endClass(), end, null);
    }
    return Sql.TRUE;
  }

  private List<Object> operands(Condition.Compare rule, Class<?> entity, AttributePath path) {
    boolean varies = !(rule.operand() instanceof Operand.Value);
    dependsOnMoment |= varies;
    holdsValues |= varies;
    return facts.operands(rule, entity, path.endClass());
  }
}
