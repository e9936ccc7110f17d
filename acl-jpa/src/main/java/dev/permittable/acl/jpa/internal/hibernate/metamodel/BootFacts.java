package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import java.util.Map;
import java.util.Set;

/**
 * What only Hibernate's boot model tells about a persistence unit.
 *
 * @param entityNames the JPA entity name of each entity class
 * @param tenants whether tenants share the tables and are told apart by {@code @TenantId}
 * @param filteredCollections the roles of the collections that have a {@code @Filter}
 * @param keyFilters the filters that also apply when an entity is loaded by its key
 * @param keyFilteredEntities the root entities, by Hibernate's name, that have such a filter
 * @param partlyUpdated the entities, by Hibernate's name, whose updates write only what has changed
 * @param deletedBySql the entities, by Hibernate's name, that have a delete statement of their own
 * @param fixedKeys the roles of the collections that never update their key
 * @param requiredKeys the roles of the collections whose key is never null
 */
public record BootFacts(
    Map<Class<?>, String> entityNames,
    boolean tenants,
    Set<String> filteredCollections,
    Set<String> keyFilters,
    Set<String> keyFilteredEntities,
    Set<String> partlyUpdated,
    Set<String> deletedBySql,
    Set<String> fixedKeys,
    Set<String> requiredKeys) {}
