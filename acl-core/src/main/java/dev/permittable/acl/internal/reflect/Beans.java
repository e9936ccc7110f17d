package dev.permittable.acl.internal.reflect;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads attributes and mapping annotations without JPA, which is why it finds them by name. */
public final class Beans {
  private static final String JPA = "jakarta.persistence.";
  private static final String HIBERNATE = "org.hibernate.annotations.";

  private Beans() {}

  /** The class and its superclasses below Object, topmost first. */
  public static List<Class<?>> lineage(Class<?> type) {
    List<Class<?>> lineage = new ArrayList<>();
    for (Class<?> at = type; at != null && at != Object.class; at = at.getSuperclass()) {
      lineage.add(0, at);
    }
    return lineage;
  }

  /** The instance fields, inherited ones included. */
  public static Stream<Field> fields(Class<?> type) {
    return lineage(type).stream()
        .flatMap(at -> Arrays.stream(at.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic());
  }

  public static @Nullable Object read(Object bean, String attribute) {
    Field field =
        fields(bean.getClass())
            .filter(candidate -> candidate.getName().equals(attribute))
            .reduce((inherited, own) -> own)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        bean.getClass().getSimpleName()
                            + " has no attribute "
                            + Names.quote(attribute)
                            + Suggestions.forName(
                                attribute, fields(bean.getClass()).map(Field::getName).toList())));
    return value(field, bean);
  }

  /** The id of an entity with a single id attribute; null if it is not set or there are several. */
  public static @Nullable Object id(Object entity) {
    List<AnnotatedElement> ids = members(entity.getClass()).filter(Beans::isId).toList();
    Object id = ids.size() == 1 ? value(ids.get(0), entity) : null;
    boolean unsavedPrimitive =
        id instanceof Number number && number.longValue() == 0 && hasGeneratedId(entity.getClass());
    return unsavedPrimitive ? null : id;
  }

  public static boolean hasId(Class<?> type) {
    return members(type).anyMatch(Beans::isId);
  }

  /** Adds an attribute's value, or the elements of a collection or map, leaving out nulls. */
  public static void flatten(@Nullable Object value, List<Object> into) {
    if (value instanceof Map<?, ?> map) {
      flatten(map.values(), into);
    } else if (value instanceof Collection<?> elements) {
      elements.forEach(element -> flatten(element, into));
    } else if (value instanceof Object[] elements) {
      flatten(Arrays.asList(elements), into);
    } else if (value != null) {
      into.add(value);
    }
  }

  /** Whether ids come from a generator, so that an instance with an id has been persisted. */
  public static boolean hasGeneratedId(Class<?> type) {
    return members(type)
        .filter(Beans::isId)
        .flatMap(id -> Arrays.stream(id.getAnnotations()))
        .map(Annotation::annotationType)
        .anyMatch(
            kind ->
                kind.getName().equals(JPA + "GeneratedValue")
                    || has(kind, HIBERNATE + "IdGeneratorType"));
  }

  public static boolean isId(AnnotatedElement member) {
    return has(member, JPA + "Id") || has(member, JPA + "EmbeddedId");
  }

  /** Whether a form could set the field: it is persistent, and not the id, version or tenant. */
  public static boolean isWritable(Field field) {
    return isPersistent(field)
        && !isId(field)
        && !has(field, JPA + "Version")
        && !has(field, HIBERNATE + "TenantId");
  }

  public static boolean isPersistent(Field field) {
    return !Modifier.isTransient(field.getModifiers()) && !has(field, JPA + "Transient");
  }

  /** The JPA entity name of the hierarchy's root. */
  public static String rootEntityName(Class<?> type) {
    for (Class<?> at : lineage(type)) {
      Annotation entity = find(at, JPA + "Entity");
      if (entity != null) {
        for (Method element : entity.annotationType().getDeclaredMethods()) {
          if (element.getName().equals("name")
              && value(element, entity) instanceof String name
              && !name.isEmpty()) {
            return name;
          }
        }
        return at.getSimpleName();
      }
    }
    return type.getSimpleName();
  }

  /** The value of a field, or of a getter. */
  public static @Nullable Object value(AnnotatedElement member, Object bean) {
    try {
      ((AccessibleObject) member).setAccessible(true);
      return member instanceof Field field ? field.get(bean) : ((Method) member).invoke(bean);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException("Cannot read " + member, failure);
    }
  }

  private static Stream<AnnotatedElement> members(Class<?> type) {
    return Stream.concat(
        fields(type),
        lineage(type).stream()
            .flatMap(at -> Arrays.stream(at.getDeclaredMethods()))
            .filter(method -> method.getParameterCount() == 0 && !method.isBridge()));
  }

  private static boolean has(AnnotatedElement element, String annotation) {
    return find(element, annotation) != null;
  }

  private static @Nullable Annotation find(AnnotatedElement element, String name) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      if (annotation.annotationType().getName().equals(name)) {
        return annotation;
      }
    }
    return null;
  }
}
