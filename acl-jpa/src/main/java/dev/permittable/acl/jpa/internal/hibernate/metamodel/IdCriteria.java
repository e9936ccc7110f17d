package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** Conditions on, and the order of, the ids of a Criteria query's entities. */
public record IdCriteria(CriteriaBuilder builder, IdCodec ids) {
  /** The condition that the entity has the id, as the database compares ids. */
  public Predicate is(Path<?> entity, String id) {
    List<Object> values = ids.parse(id);
    if (values == null) {
      return builder.disjunction();
    }
    List<IdPart> parts = ids.parts();
    Predicate[] equal = new Predicate[parts.size()];
    Arrays.setAll(
        equal, i -> builder.equal(parts.get(i).on(entity), parts.get(i).toDomain(values.get(i))));
    return builder.and(equal);
  }

  public Predicate isAmong(Path<?> entity, List<String> texts) {
    if (ids.parts().size() > 1) {
      return builder.or(texts.stream().map(id -> is(entity, id)).toArray(Predicate[]::new));
    }
    IdPart part = ids.parts().get(0);
    return part.on(entity)
        .in(
            texts.stream()
                .flatMap(id -> Stream.ofNullable(ids.parse(id)))
                .map(values -> part.toDomain(values.get(0)))
                .toList());
  }

  /** The condition that the entity comes after the id with these parts, in {@link #order}. */
  @SuppressWarnings({
    "unchecked",
    "rawtypes"
  }) // The database compares, whatever class a converter gives.
  public Predicate follows(Path<?> entity, List<Object> values) {
    Predicate later = builder.disjunction();
    for (int i = values.size() - 1; i >= 0; i--) {
      IdPart part = ids.parts().get(i);
      Expression column = part.on(entity);
      Expression value = ((HibernateCriteriaBuilder) builder).value(part.toDomain(values.get(i)));
      Predicate greater = builder.greaterThan(column, value);
      later =
          i == values.size() - 1
              ? greater
              : builder.or(greater, builder.and(builder.equal(column, value), later));
    }
    return later;
  }

  public List<Order> order(Path<?> entity) {
    return ids.parts().stream().map(part -> builder.asc(part.on(entity))).toList();
  }
}
