package dev.permittable.acl.jpa.internal.hibernate.metamodel;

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

  /** Takes the classes of a hierarchy, its root first. */
  void add(List<EntityPersister> persisters) {
    EntityPersister root = persisters.get(0);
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
  public EntityRows required(Class<?> root) {
    EntityRows rows = of(root);
    if (rows == null) {
      throw Objects.requireNonNull(unusableIds.get(root));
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
