package dev.permittable.acl.jpa.internal.restrict.rewrite;

import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.ModelPartContainer;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.SingleTableEntityPersister;
import org.hibernate.query.sqm.tree.domain.SqmFkExpression;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmTreatedPath;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.jspecify.annotations.Nullable;

/** What Hibernate's mapping says about the paths of a query. */
record Mappings(Model model) {
  EntityPersister persister(SqmPath<?> entity) {
    return model.mapping().of(Nodes.typeOf(entity)).persister();
  }

  /** Whether the entity's table also has rows of other classes, or softly deleted ones. */
  boolean sharesTable(SqmPath<?> entity) {
    EntityPersister persister = persister(entity);
    return persister.getSoftDeleteMapping() != null
        || (persister.getSuperMappingType() != null
            && persister instanceof SingleTableEntityPersister);
  }

  /** Whether the association's owner has a foreign key that Hibernate trusts without a join. */
  boolean hasKey(SqmPath<?> association) {
    return !(mappingOf(association) instanceof ToOneAttributeMapping toOne)
        || toOne.isFkOptimizationAllowed();
  }

  /** Whether the path is the association, or what its key refers to; without a key, its id. */
  @SuppressWarnings("ReferenceEquality") // Equal paths may stand in different places.
  boolean readsOnlyKey(SqmPath<?> path, SqmPath<?> association) {
    Deque<String> names = new ArrayDeque<>();
    SqmPath<?> first = null;
    for (SqmPath<?> at = path; at != association; at = Objects.requireNonNull(at.getLhs())) {
      if (at instanceof SqmTreatedPath || (first != null && Nodes.isEntity(at))) {
        return false;
      }
      names.push(Nodes.attributeOf(at));
      first = at;
    }
    if (first == null || first instanceof SqmFkExpression) {
      return true;
    }
    Set<String> others = otherKeysOf(association);
    return others.isEmpty() ? Nodes.isId(first) : others.contains(String.join(".", names));
  }

  /** An attribute that the association's foreign key refers to in place of the id. */
  Optional<String> otherKeyOf(SqmPath<?> association) {
    return otherKeysOf(association).stream()
        .filter(name -> persister(association).findAttributeMapping(name) != null)
        .findFirst();
  }

  private Set<String> otherKeysOf(SqmPath<?> association) {
    return mappingOf(association) instanceof ToOneAttributeMapping toOne
            && toOne.isFkOptimizationAllowed()
            && !toOne.isReferenceToPrimaryKey()
        ? toOne.getTargetKeyPropertyNames()
        : Set.of();
  }

  private @Nullable ModelPart mappingOf(SqmPath<?> path) {
    SqmPath<?> owner = Nodes.ownerOf(path);
    if (owner == null) {
      return null;
    }
    ModelPart container =
        Nodes.isEntity(owner)
            ? Optional.ofNullable(model.mapping().find(Nodes.typeOf(owner)))
                .map(MappedClass::persister)
                .orElse(null)
            : mappingOf(owner);
    return container instanceof ModelPartContainer parts
        ? parts.findSubPart(Nodes.attributeOf(path), null)
        : null;
  }

  /** Whether one table holds the whole hierarchy of an entity. */
  boolean hasOneTable(SqmFrom<?, ?> entity) {
    return persister(entity).getSqmMultiTableMutationStrategy() == null;
  }
}
