package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdCodec;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.ParameterExpression;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The way by which an actor's keys get into a predicate. They are values, unless the predicate is
 * to serve other actors too: then each is a parameter that stands for a place among the keys.
 */
public final class ActorParameters {
  /** A parameter, and what makes its value for a run. */
  public record Slot(ParameterExpression<?> parameter, Function<Listing, Object> value) {}

  private final CriteriaSupport criteria;
  private final List<String> keys;
  private boolean abstracts;
  private final Map<List<Object>, Slot> slots = new LinkedHashMap<>();

  ActorParameters(CriteriaSupport criteria, List<String> keys, boolean abstracts) {
    this.criteria = criteria;
    this.keys = keys;
    this.abstracts = abstracts;
  }

  /** Builds and runs a query of its own in the meantime, which has to hold its values. */
  <T> T asValues(Supplier<T> work) {
    boolean before = abstracts;
    abstracts = false;
    try {
      return work.get();
    } finally {
      abstracts = before;
    }
  }

  List<Slot> slots() {
    return List.copyOf(slots.values());
  }

  Object key(String key) {
    return of(key, "key", whole -> whole);
  }

  Sql keys(List<String> some) {
    return Sql.join(", ", some.stream().map(this::key).toList());
  }

  /** The id in a key, as text. */
  Object idText(String key) {
    return of(key, "text", ActorParameters::idIn);
  }

  /** The same as the value of an id that has one column. */
  Object id(String key, IdCodec ids) {
    return of(
        key,
        ids,
        whole ->
            ids.parts().get(0).toDomain(Objects.requireNonNull(ids.parse(idIn(whole))).get(0)));
  }

  /** The number 1, for which each run has to pass the check of its route. */
  Expression<?> oneIfValid(Listing listing, String route, boolean dependsOnMoment) {
    Function<Listing, Object> check = run -> run.validity(route, dependsOnMoment);
    Object first = check.apply(listing);
    return abstracts
        ? slot(List.of(route, dependsOnMoment), first, check)
        : criteria.oneAfter(first);
  }

  /** The function must hold nothing of this actor, since it is kept. */
  private Object of(String key, Object form, Function<String, Object> derive) {
    Object value = derive.apply(key);
    int place = abstracts ? keys.indexOf(key) : 0;
    return abstracts
        ? slot(List.of(place, form), value, run -> derive.apply(run.keys().get(place)))
        : value;
  }

  private Expression<?> slot(List<Object> name, Object sample, Function<Listing, Object> value) {
    return slots
        .computeIfAbsent(
            name, key -> new Slot(criteria.builder().parameter(sample.getClass()), value))
        .parameter();
  }

  static String idIn(String key) {
    return key.substring(key.indexOf(':') + 1);
  }
}
