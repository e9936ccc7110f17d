package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Variant;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.List;
import java.util.function.BiFunction;

/** Applies each {@link Variant}'s condition to the entities of that variant. */
final class VariantSql {
  private VariantSql() {}

  /** The condition that the entity is of the variant. */
  static Sql matches(Variant variant, QueryEntity entity) {
    boolean all =
        variant.only()
            || (entity.from().getJavaType() == variant.top().javaClass()
                && variant.classes().size() == variant.top().concreteClasses().size());
    return all ? Sql.TRUE : QueryEntity.of(entity.from().type().in(variant.classes()));
  }

  static Sql choose(
      List<Variant> variants, QueryEntity entity, BiFunction<Variant, QueryEntity, Sql> condition) {
    return Sql.any(
        variants.stream()
            .map(variant -> matches(variant, entity).and(within(variant, entity, condition)))
            .toList());
  }

  /** A subclass's attributes need a root of that class, found by the id. */
  private static Sql within(
      Variant variant, QueryEntity entity, BiFunction<Variant, QueryEntity, Sql> condition) {
    RouteSpec spec = variant.spec();
    EntityClass top = variant.top();
    boolean readsAttributes =
        variant.parent() != null || (spec != null && spec.rules().anyMatch(Certainty::needsEntity));
    if (!readsAttributes || top.javaClass().isAssignableFrom(entity.from().getJavaType())) {
      return condition.apply(variant, entity);
    }
    QueryEntity narrow = entity.any(top.javaClass());
    Sql same = Sql.of("(?) = (?)", narrow.id(top.hierarchy()), entity.id(top.hierarchy()));
    return narrow.exists(same.and(condition.apply(variant, narrow)));
  }
}
