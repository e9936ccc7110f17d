package dev.permittable.acl.jpa.internal.model;

import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.Levels;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.internal.sql.Vendor;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;

/** What one persistence unit declares. Unchanging once built, and safe to share between threads. */
public final class Model {
  /** The right to edit permissions. It is always registered, and never public. */
  public static final String MANAGE = "acl#manage";

  private final SessionFactoryImplementor factory;
  private final Map<Class<?>, Map<List<String>, Optional<AttributePath>>> paths =
      new ConcurrentHashMap<>();
  final Map<Class<?>, EntityClass> classes = new LinkedHashMap<>();
  final Map<String, Hierarchy> entityTypes = new TreeMap<>();
  final Map<String, Hierarchy> subjectTypes = new HashMap<>();
  final Map<String, String> aliases = new HashMap<>();
  final Set<String> routes = new TreeSet<>();

  /** The same routes, for a look-up in each check. */
  final Set<String> declared = new HashSet<>();

  private final BootFacts facts;
  private final Set<List<String>> actorPaths = new HashSet<>();
  private final EntityTables tables = new EntityTables();

  private final Levels levels;
  private final Set<String> collectionKeys;
  private final Map<Mirror.Key, Optional<Mirror>> mirrors = new ConcurrentHashMap<>();

  Model(SessionFactoryImplementor factory, BootFacts facts, Levels levels) {
    this.levels = levels;
    this.facts = facts;
    this.factory = factory;
    collectionKeys = Mirror.collectionKeys(factory);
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

  /** Null if no class of its hierarchy is annotated. An unmapped subclass counts as its entity. */
  public @Nullable EntityClass find(Class<?> type) {
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      EntityClass found = classes.get(at);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Null if no class of its hierarchy is annotated. */
  public @Nullable EntityClass of(EntityPersister persister) {
    return classes.get(persister.getMappedClass());
  }

  /** The one rule of this name, in whichever policy; it must be about the actor alone. */
  public Condition actorRule(String name) {
    List<Condition> found =
        classes().stream()
            .flatMap(type -> Stream.ofNullable(type.spec().rules().get(name)))
            .distinct()
            .toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "No policy has a rule named "
              + Names.quote(name)
              + Suggestions.forName(
                  name,
                  classes().stream()
                      .flatMap(type -> type.spec().rules().keySet().stream())
                      .distinct()
                      .toList()));
    }
    if (found.size() > 1 || Certainty.needsEntity(found.get(0))) {
      throw new IllegalArgumentException(
          "The rule "
              + Names.quote(name)
              + (found.size() > 1 ? " differs between policies" : " is about an entity")
              + "; pass the entity");
    }
    return found.get(0);
  }

  /** The class, which must be in a hierarchy with {@code @Permittable} entities. */
  public EntityClass permittable(Class<?> type) {
    EntityClass found = find(type);
    if (found == null || !(found.isPermittable() || found.hierarchy().isPermittable())) {
      throw EntitySpec.notPermittable(type);
    }
    return found;
  }

  /** Whether tenants share the tables and are told apart by {@code @TenantId}. */
  public boolean hasTenants() {
    return facts.tenants();
  }

  /** Whether Hibernate writes its SQL for MySQL, whichever server runs it. */
  public boolean writesForMySql() {
    return Vendor.isForMySql(factory.getJdbcServices().getDialect());
  }

  /** The attributes of the actor that some rule reads. */
  public Set<List<String>> actorPaths() {
    return actorPaths;
  }

  public Levels levels() {
    return levels;
  }

  public BootFacts facts() {
    return facts;
  }

  public EntityTables tables() {
    return tables;
  }

  /** Whether some mask declares the route, or it is the right to edit permissions. */
  public boolean declares(String route) {
    return declared.contains(route) || route.equals(MANAGE);
  }

  public Collection<EntityClass> classes() {
    return classes.values();
  }

  public Map<String, Hierarchy> entityTypes() {
    return entityTypes;
  }

  public Map<String, Hierarchy> subjectTypes() {
    return subjectTypes;
  }

  public Set<String> routes() {
    return routes;
  }

  public String resolve(@Nullable String route) {
    if (route == null) {
      throw new IllegalArgumentException("The route is null; give one, such as \"articles#edit\"");
    }
    return aliases.getOrDefault(route, route);
  }

  /** The route and its aliases. */
  public List<String> spellings(String route) {
    return Stream.concat(
            Stream.of(route),
            aliases.keySet().stream().filter(alias -> resolve(alias).equals(route)))
        .toList();
  }

  /** The mapping of any entity class, annotated or not; null for other classes. */
  public @Nullable EntityPersister persister(Class<?> type) {
    EntityClass known = find(type);
    return known != null
        ? known.persister()
        : factory.getMappingMetamodel().findEntityDescriptor(type);
  }

  /** Whether the second-level cache may hold instances of an entity class. */
  public boolean isCached(Class<?> entity) {
    return Objects.requireNonNull(persister(entity)).canReadFromCache();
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

  /** The name of an entity's id, or empty text if it has several. */
  public String idAttribute(Class<?> entity) {
    return Objects.toString(
        Objects.requireNonNull(persister(entity)).getIdentifierPropertyName(), "");
  }

  private AttributePath resolvePath(Class<?> entity, List<String> names) {
    return AttributePath.resolve(Objects.requireNonNull(persister(entity)), names, facts);
  }
}
