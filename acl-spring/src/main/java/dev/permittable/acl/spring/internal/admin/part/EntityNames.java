package dev.permittable.acl.spring.internal.admin.part;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * Lists, searches and names the application's entities. It reads only the configured attributes: a
 * search over every text column would let its user probe password hashes.
 */
public final class EntityNames {
  private static final char ESCAPE = '!';

  private final EntityManager entityManager;
  private final List<List<String>> nameAttributes;

  public EntityNames(EntityManagerFactory factory, List<String> nameAttributes) {
    this.entityManager = SharedEntityManagerCreator.createSharedEntityManager(factory);
    this.nameAttributes =
        nameAttributes.stream()
            .map(name -> List.of(StringUtils.tokenizeToStringArray(name, "+ ")))
            .toList();
  }

  public Optional<String> nameOf(Object entity) {
    return namesOf(entity).stream().findFirst();
  }

  /** A page of the entities, by id, that have the text in one of their names, in any case. */
  public List<?> containing(Class<?> type, String text, int offset, int limit) {
    return select(type, text.isEmpty() ? null : '%' + escape(text) + '%', offset, limit);
  }

  /** The entities with this name in any case, as the database compares text; two at most. */
  List<?> named(Class<?> type, String name) {
    return select(type, escape(name), 0, 2);
  }

  List<String> namesOf(Object entity) {
    Object loaded = Hibernate.unproxy(entity);
    List<String> names = new ArrayList<>();
    for (List<Attribute<?, ?>> parts : attributesOf(loaded.getClass())) {
      String name =
          parts.stream()
              .map(part -> read(part.getJavaMember(), loaded) instanceof String text ? text : "")
              .filter(text -> !text.isBlank())
              .collect(Collectors.joining(" "));
      if (!name.isEmpty()) {
        names.add(name);
      }
    }
    return names;
  }

  private <T> List<T> select(Class<T> type, @Nullable String pattern, int offset, int limit) {
    CriteriaBuilder builder = entityManager.getCriteriaBuilder();
    CriteriaQuery<T> query = builder.createQuery(type);
    Root<T> root = query.from(type);
    if (pattern != null) {
      List<List<Attribute<?, ?>>> attributes = attributesOf(type);
      if (attributes.isEmpty()) {
        return List.of();
      }
      Expression<String> lowered = builder.lower(builder.parameter(String.class, "pattern"));
      query.where(
          builder.or(
              attributes.stream()
                  .map(
                      each ->
                          builder.like(builder.lower(joined(each, root, builder)), lowered, ESCAPE))
                  .toArray(Predicate[]::new)));
    }
    query.orderBy(idsOf(root.getModel()).map(id -> builder.asc(root.get(id))).toList());
    TypedQuery<T> typed =
        entityManager.createQuery(query).setFirstResult(offset).setMaxResults(limit);
    return (pattern == null ? typed : typed.setParameter("pattern", pattern)).getResultList();
  }

  private static Expression<String> joined(
      List<Attribute<?, ?>> parts, Root<?> root, CriteriaBuilder builder) {
    if (parts.size() == 1) {
      return root.get(parts.get(0).getName());
    }
    return parts.stream()
        .map(part -> builder.coalesce(root.<String>get(part.getName()), ""))
        .reduce((left, right) -> builder.trim(builder.concat(builder.concat(left, " "), right)))
        .orElseThrow();
  }

  private static Stream<String> idsOf(EntityType<?> type) {
    Stream<? extends Attribute<?, ?>> ids =
        type.hasSingleIdAttribute()
            ? type.getSingularAttributes().stream().filter(SingularAttribute::isId)
            : type.getIdClassAttributes().stream();
    return ids.map(Attribute::getName).sorted();
  }

  /** The configured names for which the class has an attribute, and then an id that is text. */
  private List<List<Attribute<?, ?>>> attributesOf(Class<?> type) {
    Map<String, Attribute<?, ?>> texts = new HashMap<>();
    Set<List<String>> wanted = new LinkedHashSet<>(nameAttributes);
    for (SingularAttribute<?, ?> attribute :
        entityManager.getMetamodel().entity(type).getSingularAttributes()) {
      if (attribute.getJavaType() == String.class) {
        texts.put(attribute.getName(), attribute);
        if (attribute.isId()) {
          wanted.add(List.of(attribute.getName()));
        }
      }
    }
    return wanted.stream()
        .map(
            parts ->
                parts.stream().filter(texts::containsKey).<Attribute<?, ?>>map(texts::get).toList())
        .filter(parts -> !parts.isEmpty())
        .toList();
  }

  private static @Nullable Object read(Member member, Object entity) {
    if (member instanceof Method getter) {
      ReflectionUtils.makeAccessible(getter);
      return ReflectionUtils.invokeMethod(getter, entity);
    }
    ReflectionUtils.makeAccessible((Field) member);
    return ReflectionUtils.getField((Field) member, entity);
  }

  private static String escape(String text) {
    return text.replaceAll("[" + ESCAPE + "%_]", ESCAPE + "$0");
  }
}
