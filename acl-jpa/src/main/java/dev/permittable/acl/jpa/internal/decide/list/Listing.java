package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The predicates of one query, for one actor. */
public final class Listing {
  /** What one of them asks, whoever the actor is. */
  public record Asked(String route, Class<?> type, boolean counts) {}

  private final Lists lists;
  private final ResolvedActor actor;
  private final Facts facts;
  private final ActorParameters parameters;
  private final Map<Asked, ListFilter> filters = new LinkedHashMap<>();

  Listing(Lists lists, ResolvedActor actor, boolean forOthersToo) {
    this.lists = lists;
    this.actor = actor;
    facts = lists.rules().of(actor);
    parameters = new ActorParameters(lists.criteria(), keys(), forOthersToo);
  }

  public Predicate where(String route, From<?, ?> from, CommonAbstractCriteria query) {
    CriteriaSupport criteria = lists.criteria();
    QueryEntity listed = new QueryEntity(criteria, from, query, Sql.TRUE);
    boolean apart = criteria.isRestrictedBulk(query);
    QueryEntity entity = apart ? listed.any(from.getJavaType()) : listed;
    ListFilter filter = filter(new Asked(route, from.getJavaType(), entity.counts()));
    RuleSql rules = filter.decision.rules;
    Sql allowed =
        actor.isPresent() ? rules.isPresent(entity).and(filter.allowed(entity)) : Sql.FALSE;
    if (apart) {
      allowed = listed.isAmong(filter.decision.classOf(listed).hierarchy(), entity, allowed);
    }
    Sql valid =
        Sql.of(
            "? = 1",
            parameters.oneIfValid(
                this,
                route,
                filters.values().stream().anyMatch(one -> one.decision.rules.dependsOnMoment())));
    return criteria.unfiltered(entity.predicate(Sql.of("(?)", allowed.and(valid))), from);
  }

  private ListFilter filter(Asked asked) {
    ListFilter filter = filters.get(asked);
    if (filter == null) {
      DecisionSql decision = decision(asked.route());
      filter =
          parameters.asValues(
              () ->
                  new ListFilter(
                      decision,
                      asked,
                      actor.isPresent(),
                      new Reach(decision, lists.jdbc(), lists.loader(), lists.reaches())));
      filters.put(asked, filter);
      if (filter.isOverrated() && lists.access().inTransaction()) {
        lists.jdbc().vendor().beforeOverrated(lists.jdbc());
      }
    }
    return filter;
  }

  private DecisionSql decision(String route) {
    RuleSql rules =
        new RuleSql(
            lists.model(),
            lists.access(),
            lists.jdbc(),
            facts,
            new ValueSql(lists.jdbc(), lists.codes()),
            parameters,
            (other, type) -> filter(new Asked(lists.model().resolve(other), type, false)));
    return new DecisionSql(
        lists.model(),
        lists.jdbc(),
        actor.rights(),
        rules,
        lists.criteria(),
        lists.bounds(),
        route);
  }

  /**
   * Whether the actor may follow the routes on some entity of just this class for which none of the
   * rules holds. A rule that SQL cannot test counts as failing.
   */
  public boolean showsRowWithout(List<Condition> rules, EntityClass type, List<String> routes) {

    if (rules.stream().anyMatch(rule -> Certainty.of(rule, facts) == Certainty.ALWAYS)) {
      return false;
    }
    lists.pending().autoFlush();
    CriteriaBuilder builder = lists.criteria().builder();
    return !lists
        .loader()
        .ids(
            type,
            1,
            (root, query) -> {
              List<Predicate> all = new ArrayList<>();
              if (type.concreteClasses().size() > 1) {
                all.add(root.type().in(List.of(type.javaClass())));
              }
              routes.forEach(route -> all.add(where(route, root, query)));
              DecisionSql decision = decision(routes.get(0));
              rules.stream()
                  .filter(Condition::hasSql)
                  .forEach(rule -> all.add(builder.not(decision.holds(rule, root, query))));
              return builder.and(all.toArray(Predicate[]::new));
            })
        .isEmpty();
  }

  /** What the predicates so far have asked. */
  public List<Asked> asked() {
    return List.copyOf(filters.keySet());
  }

  /**
   * Whether those predicates, with other values in their slots, serve each actor of the same shape.
   */
  public boolean isReusable() {
    return filters.values().stream().noneMatch(filter -> filter.decision.rules.holdsValues());
  }

  public List<ActorParameters.Slot> slots() {
    return parameters.slots();
  }

  /**
   * All that the predicates for these questions take from the actor, but for the values of slots.
   * Of a key that is the type, unless a mask names the whole of it.
   */
  public Object shape(List<Asked> questions) {
    List<Object> shape = new ArrayList<>();
    shape.add(lists.access().session().getTenantIdentifierValue());
    shape.add(actor.isPresent());
    shape.add(actor.subject() == null);
    shape.add(actor.rights().ownKey() == null);
    // A role that acts is one among the roles that it includes.
    shape.add(keys().indexOf(String.valueOf(actor.subject())));
    for (String key : keys()) {
      shape.add(
          lists.model().maskSubjects().contains(key)
              ? key
              : key.substring(0, key.indexOf(':') + 1));
    }
    shape.add(
        questions.stream()
            .collect(Collectors.toMap(asked -> asked, asked -> filter(asked).shape())));
    return shape;
  }

  List<String> keys() {
    return actor.rights().keys();
  }

  Object validity(String route, boolean dependsOnMoment) {
    return lists.criteria().check(new Validity(lists, actor, route, dependsOnMoment)::check);
  }
}
