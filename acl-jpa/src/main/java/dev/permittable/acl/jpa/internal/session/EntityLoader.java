package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.id.IdCriteria;
import dev.permittable.acl.jpa.internal.id.IdPart;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** Loads entities by their ids. It never flushes, because reads never write. */
public final class EntityLoader {
  /** An id, and the class of its row. */
  public record Found(String id, Class<?> type) {}

  private final SessionAccess access;
  private final IdSpellings spellings;

  public EntityLoader(SessionAccess access, IdSpellings spellings) {
    this.access = access;
    this.spellings = spellings;
  }

  public @Nullable Object one(Hierarchy hierarchy, String id) {
    Object basic = hierarchy.ids().parseBasic(id);
    if (basic == null) {
      return many(hierarchy, List.of(id)).get(id);
    }
    // A lenient database would find a row by another spelling, which is another id to us.
    return spellings.of(hierarchy, id).equals(id) ? find(hierarchy.rootClass(), basic) : null;
  }

  /** The session's own instance for a proxy or a detached copy. */
  public @Nullable Object managedCopy(Hierarchy hierarchy, Object entity) {
    return find(hierarchy.rootClass(), hierarchy.rawId(entity, access.session()));
  }

  /** The entity behind a proxy, or null if Hibernate finds none. */
  public @Nullable Object unproxied(Object entity) {
    if (Hibernate.isInitialized(entity)) {
      return Hibernate.unproxy(entity);
    }
    EntityManager entityManager = access.entityManager();
    Object id =
        entityManager.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(entity);
    Object found = find(Model.classOf(entity), id);
    Hibernate.initialize(found);
    return found == null ? null : Hibernate.unproxy(found);
  }

  private @Nullable Object find(Class<?> type, @Nullable Object id) {
    return access.entityManager().find(type, id);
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
      for (Object entity : run(query).getResultList()) {
        found.put(access.idOf(type.hierarchy(), entity), entity);
      }
    }
    return found;
  }

  /** The next ids of a class and its subclasses, in the order of the ids. */
  public List<Found> page(EntityClass type, @Nullable String after, int limit) {
    IdCriteria criteria = criteria(type);
    CriteriaBuilder builder = criteria.builder();
    CriteriaQuery<Object[]> query = builder.createQuery(Object[].class);
    Root<?> root = query.from(type.javaClass());
    List<IdPart> parts = criteria.ids().parts();
    List<Selection<?>> columns = new ArrayList<>();
    parts.forEach(part -> columns.add(part.on(root)));
    boolean mixed = type.hierarchy().classes().size() > 1;
    columns.add(mixed ? root.type() : builder.literal(1));
    query.select(builder.array(columns.toArray(Selection<?>[]::new))).orderBy(criteria.order(root));
    if (after != null) {
      query.where(criteria.follows(root, parts(type.hierarchy(), after)));
    }
    return run(query).setMaxResults(limit).getResultList().stream()
        .map(
            row ->
                new Found(
                    criteria.ids().formatDomain(Arrays.asList(row)),
                    mixed ? (Class<?>) row[parts.size()] : type.javaClass()))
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

  private <T> TypedQuery<T> run(CriteriaQuery<T> query) {
    return access.entityManager().createQuery(query).setFlushMode(FlushModeType.COMMIT);
  }
}
