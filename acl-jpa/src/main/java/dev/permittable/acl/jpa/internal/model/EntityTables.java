package dev.permittable.acl.jpa.internal.model;

import dev.permittable.acl.jpa.internal.id.EntityRows;
import dev.permittable.acl.jpa.internal.id.Restrictions;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** The rows of every entity class, annotated or not, since a rule may reach any of them. */
public final class EntityTables {
  private final Map<Class<?>, EntityRows> byClass = new HashMap<>();
  private final Map<Class<?>, IllegalArgumentException> unusableIds = new HashMap<>();
  private final Set<Class<?>> restricted = new HashSet<>();
  private boolean readOtherRows;

  EntityTables() {}

  void add(EntityPersister root, List<EntityPersister> persisters) {
    Restrictions restrictions = new Restrictions(root);
    readOtherRows |= restrictions.readOtherRows();
    if (restrictions.canHide()) {
      persisters.forEach(persister -> restricted.add(persister.getMappedClass()));
    }
    try {
      EntityRows rows = new EntityRows(root, restrictions, persisters);
      persisters.forEach(persister -> byClass.put(persister.getMappedClass(), rows));
    } catch (IllegalArgumentException unusable) {
      unusableIds.put(root.getMappedClass(), unusable);
    }
  }

  /** Refuses a hierarchy whose ids have no text. */
  EntityRows required(EntityPersister root) {
    EntityRows rows = of(root.getMappedClass());
    if (rows == null) {
      throw Objects.requireNonNull(unusableIds.get(root.getMappedClass()));
    }
    return rows;
  }

  /** Null if the class's ids have no text, which only an entity without annotations may lack. */
  public @Nullable EntityRows of(Class<?> type) {
    return byClass.get(type);
  }

  /** Whether any entity has a restriction or is deleted softly. */
  public boolean canHide() {
    return !restricted.isEmpty();
  }

  public boolean canHide(Class<?> type) {
    return restricted.contains(type);
  }

  /** Whether a write to this class, or with null to a collection, can hide a row or show one. */
  public boolean changePresence(@Nullable Class<?> written) {
    return readOtherRows || restricted.contains(written);
  }
}
