package dev.permittable.acl.spring.internal.guard.input;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ReflectionUtils;

/** The fields and elements of the objects that a request is read into. */
public final class ObjectFields {
  private static final List<String> FRAMEWORKS =
      List.of(
          "java.",
          "jdk.",
          "sun.",
          "jakarta.",
          "org.springframework.core.",
          "org.springframework.web.",
          "org.springframework.mock.");

  private ObjectFields() {}

  /** Whether the class is one of the application's that holds further values. */
  public static boolean isBean(Class<?> type) {
    return !type.isArray()
        && !BeanUtils.isSimpleValueType(type)
        && !Proxy.isProxyClass(type)
        && FRAMEWORKS.stream().noneMatch(type.getName()::startsWith);
  }

  public static List<Field> of(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    ReflectionUtils.doWithFields(
        type,
        fields::add,
        field ->
            !Modifier.isStatic(field.getModifiers())
                && !field.isSynthetic()
                && isBean(field.getDeclaringClass()));
    return fields;
  }

  public static @Nullable Object read(Object owner, Field field) {
    ReflectionUtils.makeAccessible(field);
    return ReflectionUtils.getField(field, owner);
  }

  public static void write(Object owner, Field field, @Nullable Object value) {
    ReflectionUtils.makeAccessible(field);
    ReflectionUtils.setField(field, owner, value);
  }

  /** The elements of a collection or an array, the values of a map, or else the value alone. */
  public static List<@Nullable Object> elementsOf(@Nullable Object value) {
    List<@Nullable Object> elements = new ArrayList<>();
    if (value instanceof Collection<?> many) {
      elements.addAll(many);
    } else if (value instanceof Map<?, ?> map) {
      elements.addAll(map.values());
    } else if (value instanceof Object[] array) {
      Collections.addAll(elements, array);
    } else if (value != null) {
      elements.add(value);
    }
    return elements;
  }

  /** A new instance, if the class has a constructor without parameters. */
  public static Optional<Object> blank(Class<?> type) {
    try {
      return Modifier.isAbstract(type.getModifiers())
          ? Optional.empty()
          : Optional.of(BeanUtils.instantiateClass(type.getDeclaredConstructor()));
    } catch (NoSuchMethodException none) {
      return Optional.empty();
    }
  }

  /** What a field of this type holds before anything sets it. */
  public static @Nullable Object zero(Class<?> type) {
    return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
  }
}
