package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import dev.permittable.acl.internal.reflect.Beans;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hibernate.SharedSessionContract;
import org.hibernate.engine.spi.PersistentAttributeInterceptable;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/** How one entity class is mapped. */
public final class MappedClass {
  private final EntityPersister persister;
  private final boolean generatedIds;
  private final MappedUnit unit;
  private final Set<String> attributes;
  private volatile @Nullable List<MappedAttribute> written;

  MappedClass(MappedUnit unit, EntityPersister persister) {
    this.unit = unit;
    this.persister = persister;
    generatedIds = generatesIds(persister);
    attributes = readAttributes();
  }

  /** Hibernate has one generator for any composite id, which does not say what its parts do. */
  private static boolean generatesIds(EntityPersister persister) {
    if (!(persister.getIdentifierMapping() instanceof BasicValuedModelPart)) {
      return Beans.hasGeneratedId(persister.getMappedClass());
    }
    // Both classes have moved between packages; the second copies the id of an association.
    Object generator = persister.getGenerator();
    return generator != null
        && !Set.of("Assigned", "ForeignGenerator").contains(generator.getClass().getSimpleName());
  }

  /** For the bridge and the rewriter alone. */
  public EntityPersister persister() {
    return persister;
  }

  public Class<?> javaClass() {
    return persister.getMappedClass();
  }

  public Class<?> rootClass() {
    return persister.getRootEntityDescriptor().getEntityPersister().getMappedClass();
  }

  /** Whether the second-level cache may hold its instances. */
  public boolean isCached() {
    return persister.canReadFromCache();
  }

  public boolean hasGeneratedIds() {
    return generatedIds;
  }

  /** Null if it has several. */
  public @Nullable String idAttribute() {
    return persister.getIdentifierPropertyName();
  }

  /** The id of an entity or proxy, without loading it; null if it has none yet. */
  public @Nullable Object rawId(Object entity, SharedSessionContract session) {
    if (entity instanceof HibernateProxy proxy) {
      return proxy.getHibernateLazyInitializer().getInternalIdentifier();
    }
    Object id = persister.getIdentifier(entity, (SharedSessionContractImplementor) session);
    boolean unsavedPrimitive =
        generatedIds
            && id instanceof Number number
            && number.longValue() == 0
            && Boolean.TRUE.equals(
                persister.getIdentifierMapping().getUnsavedStrategy().isUnsaved(id));
    return unsavedPrimitive ? null : id;
  }

  /**
   * The key under which a session holds the row with this id, whichever class of the hierarchy it
   * has.
   */
  public org.hibernate.engine.spi.EntityKey keyOf(Object id, SharedSessionContract session) {
    return ((SharedSessionContractImplementor) session)
        .generateEntityKey(id, persister.getRootEntityDescriptor().getEntityPersister());
  }

  /** The attributes that a form could set: all but the id, version and tenant. */
  public Set<String> attributes() {
    return attributes;
  }

  private Set<String> readAttributes() {
    Set<String> names = new TreeSet<>();
    persister.forEachAttributeMapping(
        attribute -> {
          // Hibernate adds attributes of its own, such as the back reference of a one-to-many.
          if (!attribute.isVirtual() && !Restrictions.isTenant(attribute)) {
            names.add(attribute.getAttributeName());
          }
        });
    if (persister.isVersioned()) {
      names.remove(persister.getVersionMapping().getVersionAttribute().getAttributeName());
    }
    if (persister.getIdentifierMapping() instanceof NonAggregatedIdentifierMapping idClass) {
      idClass
          .getVirtualIdEmbeddable()
          .forEachAttributeMapping(part -> names.remove(part.getAttributeName()));
    }
    return Collections.unmodifiableSet(names);
  }

  /** Its attributes and the parts of its id. */
  public List<MappedAttribute> written() {
    List<MappedAttribute> known = written;
    return known != null ? known : readWritten();
  }

  private synchronized List<MappedAttribute> readWritten() {
    List<MappedAttribute> known = written;
    if (known == null) {
      known = MappedAttribute.of(unit, persister);
      written = known;
    }
    return known;
  }

  /** Null if it has none of this name. */
  public @Nullable MappedAttribute written(String name) {
    for (MappedAttribute attribute : written()) {
      if (attribute.name().equals(name)) {
        return attribute;
      }
    }
    return null;
  }

  /** Null if it has no {@code @Version}. */
  public @Nullable MappedAttribute version() {
    return persister.isVersioned()
        ? written(persister.getVersionMapping().getVersionAttribute().getAttributeName())
        : null;
  }

  /** Whether a removal may leave its row in the table. */
  public boolean isDeletedSoftly() {
    return persister.getRootEntityDescriptor().getSoftDeleteMapping() != null
        || unit.facts().deletedBySql().contains(persister.getEntityName());
  }

  /** The tables that hold its rows and its collections, without schemas or quotes. */
  public Set<String> tableNames() {
    Set<String> names = new TreeSet<>(List.of(persister.getPropertySpaces()));
    persister.forEachAttributeMapping(attribute -> addCollectionTables(attribute, names));
    return names.stream()
        .filter(name -> !name.startsWith("("))
        .map(name -> name.substring(name.lastIndexOf('.') + 1).replaceAll("[\"`\\[\\]]", ""))
        .collect(Collectors.toSet());
  }

  private static void addCollectionTables(AttributeMapping attribute, Set<String> names) {
    if (attribute instanceof PluralAttributeMapping plural
        && !plural.getCollectionDescriptor().isOneToMany()) {
      names.add(plural.getKeyDescriptor().getKeyTable());
    } else if (attribute instanceof EmbeddableValuedModelPart embedded) {
      embedded
          .getEmbeddableTypeDescriptor()
          .forEachAttributeMapping(inner -> addCollectionTables(inner, names));
    }
  }

  /** Whether an update writes all columns, changed or not. */
  public boolean isUpdatedWhole() {
    return !unit.facts().partlyUpdated().contains(persister.getEntityName());
  }

  /** An instance as its constructor without parameters leaves it. */
  public Object blank(SharedSessionContract session) {
    Object blank = persister.instantiate(null, (SharedSessionContractImplementor) session);
    // With bytecode enhancement, it would try to load its lazy attributes.
    if (blank instanceof PersistentAttributeInterceptable enhanced) {
      enhanced.$$_hibernate_setInterceptor(null);
    }
    return blank;
  }
}
