package dev.permittable.acl.spring.internal.guard.input;

import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.EntityKey;
import dev.permittable.acl.spring.internal.setup.EntityTypes;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Metamodel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;

/** Tells which objects are entities, and finds the stored rows that they are copies of. */
public final class StoredEntities {
  private final Database database;
  private final Map<Class<?>, ManagedType<?>> types = new HashMap<>();

  public StoredEntities(Database database) {
    this.database = database;
    Metamodel mapping = database.entityManager().getMetamodel();
    mapping.getEmbeddables().forEach(type -> types.put(type.getJavaType(), type));
    mapping.getEntities().forEach(type -> types.put(type.getJavaType(), type));
  }

  /** The mapping of the class, or of the nearest superclass that is an entity. */
  public @Nullable EntityType<?> entityType(Class<?> type) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      if (types.get(each) instanceof EntityType<?> entity) {
        return entity;
      }
    }
    return null;
  }

  public @Nullable EmbeddableType<?> embeddableType(Class<?> type) {
    return types.get(type) instanceof EmbeddableType<?> embeddable ? embeddable : null;
  }

  /** The mapping of an entity or an embeddable. */
  public @Nullable ManagedType<?> managedType(Class<?> type) {
    EntityType<?> entity = entityType(type);
    return entity == null ? embeddableType(type) : entity;
  }

  public boolean isEntity(@Nullable Object value) {
    return value != null && entityType(value.getClass()) != null;
  }

  public boolean isManaged(Object entity) {
    return isMapped(entity) && database.entityManager().contains(entity);
  }

  public @Nullable Object idOf(Object entity) {
    if (isMapped(entity)) {
      return database.idOf(entity);
    }
    EntityType<?> type = Objects.requireNonNull(entityType(entity.getClass()));
    Object copy = ObjectFields.blank(type.getJavaType()).orElseThrow();
    MappedAttributes.all(type)
        .filter(each -> MappedAttributes.isId(type, each))
        .forEach(id -> MappedAttributes.write(copy, id, MappedAttributes.read(entity, id)));
    return database.idOf(copy);
  }

  /** The ids, as text, of the entities that an association holds. */
  public Set<String> idsIn(@Nullable Object association) {
    Set<String> ids = new HashSet<>();
    for (Object entity : ObjectFields.elementsOf(association)) {
      if (entity != null) {
        ids.add(String.valueOf(idOf(entity)));
      }
    }
    return ids;
  }

  /** The row that saving this object would overwrite, be it of another subclass. */
  public Optional<Object> rowOf(Object entity) {
    Object id = idOf(entity);
    return id == null ? Optional.empty() : find(entity.getClass(), id);
  }

  Optional<Object> find(Class<?> type, Object id) {
    return Optional.<Object>ofNullable(database.entityManager().find(rootOf(type), id))
        .map(Hibernate::unproxy);
  }

  /** The row of the class's hierarchy that has this id, or whose id this text gives. */
  public Optional<Object> withId(Class<?> type, Object id, ConversionService conversions) {
    return EntityKey.id(database, rootOf(type)).find(id, conversions).map(Hibernate::unproxy);
  }

  /** False for a form that merely extends an entity. */
  private boolean isMapped(Object entity) {
    return entity instanceof HibernateProxy || types.containsKey(entity.getClass());
  }

  Class<?> rootOf(Class<?> type) {
    EntityType<?> entity = entityType(type);
    return entity == null ? type : EntityTypes.rootOf(entity);
  }
}
