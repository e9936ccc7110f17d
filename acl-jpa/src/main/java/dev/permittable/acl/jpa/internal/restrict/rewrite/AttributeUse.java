package dev.permittable.acl.jpa.internal.restrict.rewrite;

import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import java.util.LinkedHashSet;
import java.util.Set;
import org.hibernate.query.sqm.tree.SqmJoinType;
import org.hibernate.query.sqm.tree.domain.SqmEntityValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.from.SqmAttributeJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.jspecify.annotations.Nullable;

/**
 * An attribute of an entity class on which the result of a query depends.
 *
 * @param name null for any column, as {@code column()} reads them
 */
public record AttributeUse(Class<?> type, @Nullable String name) {
  /** Those of a statement that belong to a class with fields to hide. */
  static Set<AttributeUse> of(Survey survey, HiddenRows hidden, Model model) {
    if (!hidden.hasUnreadableFields()) {
      return Set.of();
    }
    Set<AttributeUse> uses = new LinkedHashSet<>();
    for (SqmPath<?> path : survey.followed) {
      if (path instanceof SqmEntityValuedSimplePath && !survey.selected.contains(path)) {
        hidden
            .mappings()
            .otherKeyOf(path)
            .ifPresent(key -> uses.add(new AttributeUse(Nodes.typeOf(path), key)));
      }
      for (SqmPath<?> at = path;
          at != null && !(Nodes.untreated(at) instanceof SqmFrom);
          at = Nodes.ownerOf(at)) {
        add(at, model, uses);
      }
    }
    survey.froms().stream()
        .filter(from -> from instanceof SqmAttributeJoin && !onlyLoads(from, survey))
        .forEach(join -> add(join, model, uses));
    if (survey.readsColumns) {
      survey.froms().stream()
          .filter(Nodes::isEntity)
          .forEach(from -> uses.add(new AttributeUse(Nodes.typeOf(from), null)));
    }
    return uses;
  }

  private static boolean onlyLoads(SqmFrom<?, ?> join, Survey survey) {
    return Nodes.isFetched(join)
        && Nodes.isJoined(join, SqmJoinType.LEFT)
        && !survey.read.contains(join.getNavigablePath())
        && Nodes.childrenOf(join).stream().allMatch(child -> onlyLoads(child, survey));
  }

  private static void add(SqmPath<?> step, Model model, Set<AttributeUse> uses) {
    SqmPath<?> owner = Nodes.ownerOf(step);
    if (owner == null || !Nodes.isEntity(owner)) {
      return;
    }
    String name = Nodes.attributeOf(step);
    uses.add(new AttributeUse(Nodes.typeOf(owner), name));
    // The inverse side of an association shows what the other side holds.
    for (MappedClass type : model.mapping().within(Nodes.typeOf(owner))) {
      MappedAttribute attribute = type.written(name);
      String mappedBy = attribute != null && attribute.isInverse() ? attribute.mappedBy() : null;
      if (mappedBy != null) {
        uses.add(new AttributeUse(Nodes.typeOf(step), Condition.path(mappedBy).get(0)));
      }
    }
  }
}
