package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.id.IdPart;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads entities by the text of their ids. It never flushes, because reads never write. */
public final class Loader {
  /** An id, and the class of its row. */
  public record Found(String id, Class<?> type) {}

  private final Work work;
  private final Hierarchy hierarchy;
  private final CriteriaBuilder builder;

  public Loader(Work work, Hierarchy hierarchy) {
    this.work = work;
    this.hierarchy = hierarchy;
    builder = work.entityManager().getCriteriaBuilder();
  }

  /** The condition that an entity in a query has the id, as the database compares ids. */
  public static Predicate hasId(
      CriteriaBuilder builder, Hierarchy hierarchy, Path<?> entity, String id) {
    List<Object> values = hierarchy.ids().parse(id);
    if (values == null) {
      return builder.disjunction();
    }
    List<IdPart> parts = hierarchy.ids().parts();
    Predicate[] equal = new Predicate[parts.size()];
    Arrays.setAll(
        equal, i -> equal(builder, parts.get(i).on(entity), parts.get(i).toDomain(values.get(i))));
    return builder.and(equal);
  }

  /** An enum is a literal, because Hibernate 6 miscasts such a parameter in a select list on H2. */
  public static Predicate equal(CriteriaBuilder builder, Path<?> attribute, Object value) {
    return value instanceof Enum
        ? builder.equal(attribute, builder.literal(value))
        : builder.equal(attribute, value);
  }

  public @Nullable Object one(String id) {
    Object basic = hierarchy.ids().parseBasic(id);
    if (basic == null) {
      return many(List.of(id)).get(id);
    }
    // A lenient database would find a row by another spelling, which is another id to us.
    return work.spellings().of(hierarchy, id).equals(id)
        ? work.entityManager().find(hierarchy.rootClass(), basic)
        : null;
  }

  public Map<String, Object> many(Collection<String> ids) {
    return many(hierarchy.rootClass(), ids, null);
  }

  /** The entities by their ids as stored, with an association fetched along if one is named. */
  public Map<String, Object> many(Class<?> type, Collection<String> ids, @Nullable String fetch) {
    Map<String, Object> found = new HashMap<>();
    for (List<String> chunk : Jdbc.chunks(ids)) {
      CriteriaQuery<Object> query = builder.createQuery();
      Root<?> root = query.from(type);
      if (fetch != null) {
        root.fetch(fetch, JoinType.LEFT);
      }
      for (Object entity : run(query.select(root).where(hasAnyId(root, chunk))).getResultList()) {
        found.put(hierarchy.idOf(entity, work.session()), entity);
      }
    }
    return found;
  }

  /** The next ids of a class and its subclasses, in the order of the ids. */
  public List<Found> page(Class<?> type, @Nullable String after, int limit) {
    CriteriaQuery<Object[]> query = builder.createQuery(Object[].class);
    Root<?> root = query.from(type);
    List<IdPart> parts = hierarchy.ids().parts();
    List<Selection<?>> columns = new ArrayList<>();
    parts.forEach(part -> columns.add(part.on(root)));
    boolean mixed = hierarchy.classes().size() > 1;
    columns.add(mixed ? root.type() : builder.literal(1));
    query
        .select(builder.array(columns.toArray(Selection<?>[]::new)))
        .orderBy(byId(builder, hierarchy, root));
    if (after != null) {
      query.where(follows(root, after));
    }
    return run(query).setMaxResults(limit).getResultList().stream()
        .map(
            row ->
                new Found(
                    hierarchy.ids().formatDomain(Arrays.asList(row)),
                    mixed ? (Class<?>) row[parts.size()] : type))
        .toList();
  }

  public static List<Order> byId(CriteriaBuilder builder, Hierarchy hierarchy, Root<?> root) {
    return hierarchy.ids().parts().stream().map(part -> builder.asc(part.on(root))).toList();
  }

  private Predicate hasAnyId(Root<?> root, List<String> ids) {
    List<IdPart> parts = hierarchy.ids().parts();
    if (parts.size() > 1) {
      return builder.or(
          ids.stream().map(id -> hasId(builder, hierarchy, root, id)).toArray(Predicate[]::new));
    }
    return parts
        .get(0)
        .on(root)
        .in(
            ids.stream()
                .flatMap(id -> Stream.ofNullable(hierarchy.ids().parse(id)))
                .map(values -> parts.get(0).toDomain(values.get(0)))
                .toList());
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // Every supported kind of id part is comparable.
  private Predicate follows(Root<?> root, String id) {
    List<Object> values = hierarchy.ids().parse(id);
    if (values == null) {
      throw new IllegalArgumentException(
          Names.quote(id)
              + " is not an id of "
              + hierarchy.rootClass().getSimpleName()
              + "; give one from a progress report");
    }
    Predicate later = builder.disjunction();
    for (int i = values.size() - 1; i >= 0; i--) {
      IdPart part = hierarchy.ids().parts().get(i);
      Expression column = part.on(root);
      Comparable value = (Comparable) part.toDomain(values.get(i));
      Predicate greater = builder.greaterThan(column, value);
      later =
          i == values.size() - 1
              ? greater
              : builder.or(greater, builder.and(builder.equal(column, value), later));
    }
    return later;
  }

  private <T> TypedQuery<T> run(CriteriaQuery<T> query) {
    return work.entityManager().createQuery(query).setFlushMode(FlushModeType.COMMIT);
  }
}
