package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.internal.rule.Operand;
import dev.permittable.acl.internal.rule.Operator;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdCodec;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdCriteria;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.Objects;

/** Rules as SQL. Every fragment is true or false and never null, so that negation is safe. */
final class RuleSql {
  private final Model model;
  private final SessionAccess access;
  private final Jdbc jdbc;
  private final Facts facts;
  private final ValueSql values;
  private boolean dependsOnMoment;

  RuleSql(Model model, SessionAccess access, Jdbc jdbc, Facts facts, ValueSql values) {
    this.model = model;
    this.access = access;
    this.jdbc = jdbc;
    this.facts = facts;
    this.values = values;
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
    return holds(rule, row, false);
  }

  /** Under an odd number of negations, a doubt has to count as true for the row to be left out. */
  private Sql holds(Condition rule, QueryEntity row, boolean negated) {
    if (rule instanceof Condition.OnActor onActor) {
      dependsOnMoment |= onActor instanceof Condition.ActorHas;
      return Sql.truth(facts.holds(onActor));
    } else if (rule instanceof Condition.OnPath onPath) {
      return onPath(onPath, row, negated);
    } else if (rule instanceof Condition.Not not) {
      return holds(not.inner(), row, !negated).not();
    } else if (rule instanceof Condition.Custom<?> custom) {
      dependsOnMoment = true;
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
    Sql test =
        path.column() == null
            ? onEntity(rule, entity, path, end, negated)
            : onValue(
                rule,
                entity,
                new ValueSql.Target(
                    entity.getSimpleName() + '.' + rule.dotted(), path, end, value, negated));
    return joined == 0 ? test : end.exists(test);
  }

  private Sql onValue(Condition.OnPath rule, Class<?> entity, ValueSql.Target target) {
    if (rule instanceof Condition.Compare compare) {
      return values.compare(target, compare.operator(), operands(compare, entity, target.path()));
    } else if (rule instanceof Condition.ActorIs owner) {
      List<Object> keys = facts.subjects(owner).stream().<Object>map(Subject::toString).toList();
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
              .map(other -> isEntity(rule, end, other))
              .toList());
    } else if (rule instanceof Condition.ActorIs owner) {
      Hierarchy hierarchy = Objects.requireNonNull(model.find(path.endClass())).hierarchy();
      List<String> ids =
          facts.subjects(owner).stream()
              .filter(subject -> subject.type().equals(hierarchy.subjectType()))
              .map(Subject::id)
              .toList();
      return hasId(hierarchy.rows(), end, ids, true);
    }
    return Sql.TRUE;
  }

  private List<Object> operands(Condition.Compare rule, Class<?> entity, AttributePath path) {
    dependsOnMoment |= !(rule.operand() instanceof Operand.Value);
    return facts.operands(rule, entity, path.endClass());
  }

  /** By id, because Hibernate would compare a foreign key to another column with the id. */
  private Sql isEntity(Condition.OnPath rule, QueryEntity end, Object other) {
    Object id = access.rawId(other);
    MappedClass own = model.mapping().of(end.from().getJavaType());
    if (id == null || !own.rootClass().isAssignableFrom(MappedUnit.classOf(other))) {
      return Sql.FALSE;
    }
    EntityRows rows = model.mapping().tables().of(own.javaClass());
    if (rows != null) {
      String text = rows.ids().format(id, access.session());
      return text == null ? Sql.FALSE : hasId(rows, end, List.of(text), false);
    } else if (own.idAttribute() == null) {
      throw ValueSql.refusal(
          rule.dotted(), "its entity has an id class with parts that have no text");
    }
    return end.bound(end.builder().equal(end.from().get(own.idAttribute()), id));
  }

  /** A subject's id has to match exactly; that of an entity only has to lead to the row. */
  private Sql hasId(EntityRows rows, QueryEntity end, List<String> given, boolean exactly) {
    IdCodec ids = rows.ids();
    List<String> texts = given.stream().filter(rows.columns(jdbc)::canHold).toList();
    if (texts.isEmpty()) {
      return Sql.FALSE;
    }
    IdCriteria criteria = new IdCriteria(end.builder(), ids);
    Sql same =
        end.bound(
            texts.size() == 1
                ? criteria.is(end.from(), texts.get(0))
                : criteria.isAmong(end.from(), texts));
    return exactly && ids.hasText()
        ? same.and(
            Sql.of(
                "? in (?)",
                ids.formatSql(jdbc.vendor(), part -> part.on(end.from())),
                Sql.join(", ", texts)))
        : same;
  }
}
