package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdCriteria;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * Loads entities by their ids, whichever filters are enabled. It never flushes, because reads never
 * write.
 */
public record EntityLoader(SessionAccess access, IdSpellings spellings) {
  /** An id, and the class of its row. */
  public record Found(String id, Class<?> type) {}

  public @Nullable Object one(Hierarchy hierarchy, String id) {
    EntityRows rows = hierarchy.rows();
    if (!spellings.canBeStored(rows, id)) {
      return null;
    }
    Object basic = hierarchy.ids().parseBasic(id);
    // Hibernate would make a second instance of a row that is asked for without its padding.
    if (basic == null || spellings.arePadded(rows)) {
      Object managed = spellings.managed(access, hierarchy, id);
      return managed != null
          ? (access.isRemoved(managed) ? null : managed)
          : many(hierarchy, List.of(id)).get(spellings.asStored(rows, id));
    }
    // A lenient database would find a row by another spelling, which is another id to us.
    return spellings.of(rows, id).equals(spellings.asStored(rows, id))
        ? find(hierarchy.rootClass(), basic)
        : null;
  }

  /** The session's own instance for a proxy or a detached copy. */
  public @Nullable Object managedCopy(Hierarchy hierarchy, Object entity) {
    return find(hierarchy.rootClass(), access.rawId(entity));
  }

  /**
   * The session's own instance for an entity of any class, or null if Hibernate finds none. A
   * loaded object that has no row stands for itself.
   */
  public @Nullable Object instance(Object entity) {
    Object loaded = Hibernate.isInitialized(entity) ? Hibernate.unproxy(entity) : null;
    Object id = loaded != null && access.manages(loaded) ? null : access.rawId(entity);
    Object found = id == null ? null : find(MappedUnit.classOf(entity), id);
    return found != null ? found : loaded;
  }

  /**
   * Other filters stay on, since the application will meet the collections that come along with the
   * entity.
   */
  public @Nullable Object find(Class<?> type, @Nullable Object id) {
    Object added = id == null ? null : access.added(type, id);
    return added != null
        ? added
        : access.unfiltered(
            true,
            () -> {
              Object found = access.entityManager().find(type, id);
              Hibernate.initialize(found);
              return found == null ? null : Hibernate.unproxy(found);
            });
  }

  /** The entities whose attributes, each named by its path, have these values. */
  public List<Object> withKey(Class<?> type, Map<List<String>, Object> key) {
    CriteriaBuilder builder = access.entityManager().getCriteriaBuilder();
    CriteriaQuery<Object> query = builder.createQuery();
    Root<?> root = query.from(type);
    List<Predicate> conditions = new ArrayList<>();
    key.forEach(
        (names, value) -> conditions.add(builder.equal(AttributePath.follow(root, names), value)));
    return run(
        query.select(root).where(conditions.toArray(Predicate[]::new)), Integer.MAX_VALUE, false);
  }

  /** What the database holds in an entity's attribute, below any embeddables. */
  public List<Object> stored(Object entity, List<AttributePath.Step> steps) {
    CriteriaQuery<Object> query = access.entityManager().getCriteriaBuilder().createQuery();
    Root<?> root = query.from(entity.getClass());
    From<?, ?> owner = root;
    for (AttributePath.Step step : steps.subList(0, steps.size() - 1)) {
      owner = owner.join(step.name());
    }
    AttributePath.Step last = steps.get(steps.size() - 1);
    Path<?> end = last.joins() ? owner.join(last.name()) : owner.get(last.name());
    query.select(end).where(access.entityManager().getCriteriaBuilder().equal(root, entity));
    return run(query, Integer.MAX_VALUE, false).stream().filter(Objects::nonNull).toList();
  }

  /** The entities whose collection, named by its path, holds one of the elements. */
  public List<Object> holding(Class<?> type, List<String> names, List<Object> elements) {
    List<Object> found = new ArrayList<>();
    for (List<Object> chunk : Jdbc.chunks(elements)) {
      CriteriaQuery<Object> query = access.entityManager().getCriteriaBuilder().createQuery();
      Root<?> root = query.from(type);
      From<?, ?> element = root;
      for (String name : names) {
        element = element.join(name);
      }
      found.addAll(run(query.select(root).where(element.in(chunk)), Integer.MAX_VALUE, false));
    }
    return found;
  }

  /** Whether Hibernate finds the entity's row, for one whose id has no text. */
  public boolean exists(Object entity) {
    CriteriaBuilder builder = access.entityManager().getCriteriaBuilder();
    CriteriaQuery<Object> query = builder.createQuery();
    query
        .select(builder.literal(1))
        .where(builder.equal(query.from(MappedUnit.classOf(entity)), entity));
    return !run(query, 1, false).isEmpty();
  }

  /** The entities by ids as someone has written them, which may be malformed. */
  public Map<String, Object> asked(Hierarchy hierarchy, Collection<String> ids) {
    Map<String, String> stored = new LinkedHashMap<>();
    for (String id : ids) {
      String canonical = hierarchy.ids().canonical(id);
      if (canonical != null && spellings.canBeStored(hierarchy.rows(), canonical)) {
        stored.put(id, spellings.asStored(hierarchy.rows(), canonical));
      }
    }
    Map<String, Object> loaded = many(hierarchy, new HashSet<>(stored.values()));
    Map<String, Object> found = new LinkedHashMap<>();
    stored.forEach(
        (id, key) ->
            Optional.ofNullable(loaded.get(key)).ifPresent(entity -> found.put(id, entity)));
    return found;
  }

  public Map<String, Object> many(Hierarchy hierarchy, Collection<String> ids) {
    return many(hierarchy.root(), ids, null);
  }

  /** The entities by their ids as stored, with an association fetched along if one is named. */
  public Map<String, Object> many(
      EntityClass type, Collection<String> ids, @Nullable String fetch) {
    IdCriteria criteria = criteria(type);
    Map<String, Object> found = new HashMap<>();
    for (List<String> chunk : Jdbc.chunks(ids)) {
      CriteriaQuery<Object> query = criteria.builder().createQuery();
      Root<?> root = query.from(type.javaClass());
      if (fetch != null) {
        root.fetch(fetch, JoinType.LEFT);
      }
      query.select(root).where(criteria.isAmong(root, chunk));
      // What a filter keeps out is asked for again, so that the rest is loaded as the caller would.
      for (Object entity : run(query, Integer.MAX_VALUE, true)) {
        found.put(idOf(type, entity), Hibernate.unproxy(entity));
      }
      if (access.hasFilters() && !found.keySet().containsAll(chunk)) {
        run(query, Integer.MAX_VALUE, false)
            .forEach(entity -> found.put(idOf(type, entity), Hibernate.unproxy(entity)));
      }
    }
    return found;
  }

  /** The next ids of a class and its subclasses, in the order of the ids. */
  public List<Found> page(EntityClass type, @Nullable String after, int limit) {
    return page(type, after, limit, null);
  }

  /** The same among some ids, or with null among all. */
  public List<Found> page(
      EntityClass type, @Nullable String after, int limit, @Nullable List<String> among) {
    IdCriteria criteria = criteria(type);
    return select(
        type,
        limit,
        (root, query) -> {
          query.orderBy(criteria.order(root));
          List<Predicate> conditions = new ArrayList<>();
          if (after != null) {
            conditions.add(criteria.follows(root, parts(type.hierarchy(), after)));
          }
          if (among != null) {
            conditions.add(criteria.isAmong(root, among));
          }
          return criteria.builder().and(conditions.toArray(Predicate[]::new));
        });
  }

  /** The ids of some of the entities that meet a condition. */
  public List<String> ids(
      EntityClass type, int limit, BiFunction<Root<?>, CriteriaQuery<?>, Predicate> condition) {
    return select(type, limit, condition).stream().map(Found::id).toList();
  }

  /**
   * The ids of the entities whose attribute holds one of the texts, by the text as it is stored.
   */
  public Map<String, List<String>> idsByText(
      EntityClass type, String attribute, List<String> texts) {
    Hierarchy hierarchy = type.hierarchy();
    CriteriaBuilder builder = access.entityManager().getCriteriaBuilder();
    Map<String, List<String>> found = new HashMap<>();
    for (List<String> chunk : Jdbc.chunks(texts)) {
      CriteriaQuery<Object[]> query = builder.createQuery(Object[].class);
      Root<?> root = query.from(type.javaClass());
      query
          .select(idAnd(root.get(attribute), root, hierarchy))
          .where(root.get(attribute).in(chunk));
      for (Object[] row : run(query, Integer.MAX_VALUE, false)) {
        found
            .computeIfAbsent((String) row[row.length - 1], text -> new ArrayList<>())
            .add(idIn(row, hierarchy));
      }
    }
    return found;
  }

  private Selection<Object[]> idAnd(Selection<?> last, Root<?> root, Hierarchy hierarchy) {
    List<Selection<?>> columns = new ArrayList<>();
    hierarchy.ids().parts().forEach(part -> columns.add(part.on(root)));
    columns.add(last);
    return access.entityManager().getCriteriaBuilder().array(columns.toArray(Selection<?>[]::new));
  }

  private String idIn(Object[] row, Hierarchy hierarchy) {
    return spellings.asStored(hierarchy.rows(), hierarchy.ids().formatDomain(Arrays.asList(row)));
  }

  private List<Found> select(
      EntityClass type, int limit, BiFunction<Root<?>, CriteriaQuery<?>, Predicate> condition) {
    Hierarchy hierarchy = type.hierarchy();
    CriteriaBuilder builder = access.entityManager().getCriteriaBuilder();
    CriteriaQuery<Object[]> query = builder.createQuery(Object[].class);
    Root<?> root = query.from(type.javaClass());
    boolean mixed = hierarchy.classes().size() > 1;
    query
        .select(idAnd(mixed ? root.type() : builder.literal(1), root, hierarchy))
        .where(condition.apply(root, query));
    return run(query, limit, false).stream()
        .map(
            row ->
                new Found(
                    idIn(row, hierarchy),
                    mixed ? (Class<?>) row[row.length - 1] : type.javaClass()))
        .toList();
  }

  private static List<Object> parts(Hierarchy hierarchy, String id) {
    List<Object> values = hierarchy.ids().parse(id);
    if (values == null) {
      throw new IllegalArgumentException(
          Names.quote(id)
              + " is not an id of "
              + hierarchy.rootClass().getSimpleName()
              + "; give one from a progress report");
    }
    return values;
  }

  private IdCriteria criteria(EntityClass type) {
    return new IdCriteria(access.entityManager().getCriteriaBuilder(), type.hierarchy().ids());
  }

  private String idOf(EntityClass type, Object entity) {
    Hierarchy hierarchy = type.hierarchy();
    return spellings.asStored(
        hierarchy.rows(), Objects.requireNonNull(access.idOf(hierarchy, entity)));
  }

  private <T> List<T> run(CriteriaQuery<T> criteria, int limit, boolean onlyByKey) {
    TypedQuery<T> query =
        access.entityManager().createQuery(criteria).setFlushMode(FlushModeType.COMMIT);
    if (limit < Integer.MAX_VALUE) {
      query.setMaxResults(limit);
    }
    return access.unfiltered(onlyByKey, query::getResultList);
  }
}
