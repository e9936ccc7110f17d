package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdCodec;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hibernate.SharedSessionContract;
import org.jspecify.annotations.Nullable;

/** An entity hierarchy: the classes that share one id space and one stored type. */
public final class Hierarchy {
  private final MappedClass root;

  private final EntityRows rows;
  private final String entityType;
  private final String subjectType;
  private final List<EntityClass> classes = new ArrayList<>();
  private final Set<String> reachable = new LinkedHashSet<>();

  Hierarchy(MappedClass root, EntityRows rows, String entityType, String subjectType) {
    this.root = root;
    this.entityType = entityType;
    this.subjectType = subjectType;
    this.rows = rows;
  }

  public Class<?> rootClass() {
    return root.javaClass();
  }

  public EntityClass root() {
    return classes.get(0);
  }

  /** Whether a subject here can have groups or roles in attributes of its own. */
  public boolean keepsMemberships() {
    return classes.stream().anyMatch(type -> !type.groups().isEmpty() || !type.roles().isEmpty());
  }

  public IdCodec ids() {
    return rows.ids();
  }

  public EntityRows rows() {
    return rows;
  }

  public String entityType() {
    return entityType;
  }

  public String subjectType() {
    return subjectType;
  }

  /** The key under which the subject with this id is stored. */
  public String subjectKey(@Nullable String id) {
    return subjectType + ':' + id;
  }

  public boolean hasGeneratedIds() {
    return root.hasGeneratedIds();
  }

  /** Every entity class, superclasses first. */
  public List<EntityClass> classes() {
    return classes;
  }

  public boolean isPermittable() {
    return classes.stream().anyMatch(EntityClass::isPermittable);
  }

  public boolean isPermitted() {
    return classes.stream().anyMatch(EntityClass::isPermitted);
  }

  public boolean hasParents() {
    return classes.stream().anyMatch(type -> type.parent() != null);
  }

  /** Whether an entity here can have a parent here. */
  public boolean isTree() {
    for (EntityClass type : classes) {
      if (type.parentHierarchy() == this) {
        return true;
      }
    }
    return false;
  }

  /** The routes that some class here declares. */
  public Set<String> routes() {
    return classes.stream()
        .flatMap(type -> type.spec().routes().keySet().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The topmost {@code @Permitted} class. */
  public EntityClass subjectClass() {
    return classes.stream().filter(EntityClass::isPermitted).findFirst().orElseThrow();
  }

  /** The routes that some class here, or in a hierarchy above, declares. */
  public Set<String> reachableRoutes() {
    return reachable;
  }

  /** The id of an entity or proxy as text, without loading it; null if it has none yet. */
  public @Nullable String idOf(Object entity, SharedSessionContract session) {
    return ids().format(root.rawId(entity, session), session);
  }
}
