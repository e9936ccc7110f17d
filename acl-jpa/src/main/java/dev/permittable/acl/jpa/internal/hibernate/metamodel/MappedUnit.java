package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.jpa.internal.table.database.Vendor;
import jakarta.persistence.metamodel.Metamodel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;

/** How a persistence unit maps its entities, annotated or not. Thread-safe. */
public final class MappedUnit {
  private final SessionFactoryImplementor factory;
  private final BootFacts facts;
  private final Map<Class<?>, MappedClass> classes = new HashMap<>();
  private final Map<Class<?>, List<MappedClass>> byRoot = new LinkedHashMap<>();
  private final EntityTables tables = new EntityTables();
  private final Set<String> collectionKeys;

  /** The columns by which some collection finds its elements. */
  final Set<String> listingKeys;

  private final Map<Class<?>, Map<List<String>, Optional<AttributePath>>> paths =
      new ConcurrentHashMap<>();
  private final Map<Mirror.Key, Optional<Mirror>> mirrors = new ConcurrentHashMap<>();

  public MappedUnit(SessionFactoryImplementor factory, BootFacts facts) {
    this.factory = factory;
    this.facts = facts;
    collectionKeys = Mirror.collectionKeys(factory, true);
    listingKeys = Mirror.collectionKeys(factory, false);
    facts.entityNames().keySet().stream()
        .sorted(
            Comparator.<Class<?>>comparingInt(type -> Beans.lineage(type).size())
                .thenComparing(Class::getName))
        .map(type -> new MappedClass(this, factory.getMappingMetamodel().getEntityDescriptor(type)))
        .forEach(
            type -> {
              classes.put(type.javaClass(), type);
              byRoot.computeIfAbsent(type.rootClass(), root -> new ArrayList<>()).add(type);
            });
    hierarchies()
        .forEach(hierarchy -> tables.add(hierarchy.stream().map(MappedClass::persister).toList()));
  }

  /** The class of an entity, or the class that a proxy was made for. */
  public static Class<?> classOf(Object entity) {
    if (entity instanceof HibernateProxy proxy) {
      LazyInitializer lazy = proxy.getHibernateLazyInitializer();
      return lazy.isUninitialized()
          ? lazy.getPersistentClass()
          : lazy.getImplementation().getClass();
    }
    return entity.getClass();
  }

  /** The classes of each hierarchy, superclasses first. */
  public Collection<List<MappedClass>> hierarchies() {
    return byRoot.values();
  }

  /** Null for a class that is no entity. An unmapped subclass counts as its entity. */
  public @Nullable MappedClass find(Class<?> type) {
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      MappedClass found = classes.get(at);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The entity classes that a value of this type can have. */
  public List<MappedClass> within(Class<?> type) {
    return hierarchies().stream()
        .flatMap(List::stream)
        .filter(one -> type.isAssignableFrom(one.javaClass()))
        .toList();
  }

  public MappedClass of(Class<?> entity) {
    return Objects.requireNonNull(find(entity));
  }

  public BootFacts facts() {
    return facts;
  }

  public EntityTables tables() {
    return tables;
  }

  public Metamodel jpa() {
    return factory.getMetamodel();
  }

  /** Whether tenants share the tables and are told apart by {@code @TenantId}. */
  public boolean hasTenants() {
    return facts.tenants();
  }

  /** Whether Hibernate writes its SQL for MySQL, whichever server runs it. */
  public boolean writesForMySql() {
    return Vendor.isForMySql(factory.getJdbcServices().getDialect());
  }

  /** Empty if the class has no such attribute, as not every kind of actor needs to. */
  public Optional<AttributePath> findPath(Class<?> entity, List<String> names) {
    return paths
        .computeIfAbsent(entity, key -> new ConcurrentHashMap<>())
        .computeIfAbsent(
            names,
            key -> {
              try {
                return Optional.of(resolvePath(entity, names));
              } catch (IllegalArgumentException absent) {
                return Optional.empty();
              }
            });
  }

  /** Throws if the class has no such attribute. */
  public AttributePath path(Class<?> entity, List<String> names) {
    return findPath(entity, names).orElseGet(() -> resolvePath(entity, names));
  }

  /** Empty unless another mapping writes the attribute's column, in a stored or a new entity. */
  public Optional<Mirror> mirror(Class<?> entity, List<String> names, boolean stored) {
    return mirrors.computeIfAbsent(
        new Mirror.Key(entity, names, stored), key -> Mirror.of(this, key, collectionKeys));
  }

  /** Whether some collection writes a key into the table of its elements. */
  public boolean collectionsWriteKeys() {
    return !collectionKeys.isEmpty();
  }

  /** Whether changes to a collection are stored, as those to the inverse side of one are not. */
  boolean isOwned(org.hibernate.persister.collection.CollectionPersister collection) {
    return !collection.isInverse()
        && !(collection.isOneToMany()
            && facts.fixedKeys().contains(collection.getRole())
            && !facts.requiredKeys().contains(collection.getRole()));
  }

  private AttributePath resolvePath(Class<?> entity, List<String> names) {
    return AttributePath.resolve(of(entity).persister(), names, facts);
  }
}
