package dev.permittable.acl.spring.internal.guard.input;

import java.beans.PropertyDescriptor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.annotation.BindParam;

/**
 * A property or field of a form that a step of a submitted name may stand for.
 *
 * @param type the type of its value
 * @param readable whether the binder can go through it to something nested
 * @param writable whether the binder can set it
 */
record FormProperty(String name, ResolvableType type, boolean readable, boolean writable) {
  /**
   * Errs towards too many: Spring reads "Title" as "title", and a header in any letter case.
   *
   * @param directFields whether the binder sets fields rather than calling setters
   */
  static List<FormProperty> named(ResolvableType owner, String name, boolean directFields) {
    Class<?> type = owner.toClass();
    List<FormProperty> found = new ArrayList<>();
    for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(type)) {
      Method getter = property.getReadMethod();
      if (property.getName().equalsIgnoreCase(name)) {
        ResolvableType value =
            getter == null
                ? ResolvableType.forClass(property.getPropertyType())
                : ResolvableType.forMethodReturnType(getter, type);
        found.add(
            new FormProperty(
                property.getName(), value, getter != null, property.getWriteMethod() != null));
      }
    }
    for (Field field : ObjectFields.of(type)) {
      if (field.getName().equalsIgnoreCase(name)) {
        found.add(
            new FormProperty(
                field.getName(),
                ResolvableType.forField(field, owner),
                directFields,
                directFields));
      }
    }
    for (Parameter parameter : constructorParameters(type, name)) {
      found.add(
          new FormProperty(
              parameter.getName(),
              ResolvableType.forType(parameter.getParameterizedType(), owner),
              false,
              false));
    }
    return found;
  }

  static List<Parameter> constructorParameters(Class<?> type, String name) {
    return Arrays.stream(type.getDeclaredConstructors())
        .flatMap(constructor -> Arrays.stream(constructor.getParameters()))
        .filter(
            parameter -> {
              BindParam renamed = parameter.getAnnotation(BindParam.class);
              return name.equalsIgnoreCase(renamed == null ? parameter.getName() : renamed.value());
            })
        .toList();
  }

  /** The type of what lies behind this many {@code [keys]}. */
  ResolvableType typeAt(int keys) {
    ResolvableType at = unwrapped(type);
    for (int i = 0; i < keys; i++) {
      if (at.isArray()) {
        at = at.getComponentType();
      } else {
        at =
            Map.class.isAssignableFrom(at.toClass())
                ? at.asMap().getGeneric(1)
                : at.as(Iterable.class).getGeneric(0);
      }
    }
    return unwrapped(at);
  }

  static ResolvableType unwrapped(ResolvableType type) {
    return type.toClass() == Optional.class ? type.getGeneric(0) : type;
  }
}
