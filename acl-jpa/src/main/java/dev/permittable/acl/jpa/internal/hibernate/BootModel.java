package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.BootFacts;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.boot.Metadata;
import org.hibernate.mapping.PersistentClass;

/** Reads Hibernate's boot model, which is gone once the factory is built. */
final class BootModel {
  static final String TENANT_FILTER = "_tenantId";

  private BootModel() {}

  static BootFacts read(Metadata metadata) {
    Set<String> keyFilters = new HashSet<>();
    metadata
        .getFilterDefinitions()
        .forEach(
            (name, filter) -> {
              if (!name.equals(TENANT_FILTER)
                  && LateBound.call(filter, "isAppliedToLoadByKey").equals(Optional.of(true))) {
                keyFilters.add(name);
              }
            });
    return new BootFacts(
        entityNames(metadata.getEntityBindings()),
        metadata.getFilterDefinition(TENANT_FILTER) != null,
        roles(
            metadata,
            collection ->
                !collection.getFilters().isEmpty() || !collection.getManyToManyFilters().isEmpty()),
        keyFilters,
        metadata.getEntityBindings().stream()
            .filter(entity -> hasAny(entity.getFilters(), keyFilters))
            .map(entity -> entity.getRootClass().getEntityName())
            .collect(Collectors.toSet()),
        names(metadata, PersistentClass::useDynamicUpdate),
        names(
            metadata,
            entity ->
                entity.getCustomSQLDelete() != null
                    || entity.getRootClass().getCustomSQLDelete() != null),
        roles(metadata, collection -> !collection.getKey().isUpdateable()),
        roles(metadata, collection -> !collection.getKey().isNullable()));
  }

  private static Set<String> names(
      Metadata metadata, java.util.function.Predicate<PersistentClass> test) {
    return metadata.getEntityBindings().stream()
        .filter(test)
        .map(PersistentClass::getEntityName)
        .collect(Collectors.toSet());
  }

  private static Set<String> roles(
      Metadata metadata, java.util.function.Predicate<org.hibernate.mapping.Collection> test) {
    return metadata.getCollectionBindings().stream()
        .filter(test)
        .map(org.hibernate.mapping.Collection::getRole)
        .collect(Collectors.toSet());
  }

  private static boolean hasAny(List<?> filters, Set<String> names) {
    return filters.stream()
        .anyMatch(
            filter -> names.contains((String) LateBound.call(filter, "getName").orElseThrow()));
  }

  static Map<Class<?>, String> entityNames(Collection<PersistentClass> entities) {
    Map<Class<?>, String> names = new HashMap<>();
    for (PersistentClass entity : entities) {
      if (entity.getClassName() != null && entity.getClassName().equals(entity.getEntityName())) {
        names.put(
            entity.getMappedClass(),
            Objects.requireNonNullElse(
                entity.getJpaEntityName(), entity.getMappedClass().getSimpleName()));
      }
    }
    return names;
  }
}
