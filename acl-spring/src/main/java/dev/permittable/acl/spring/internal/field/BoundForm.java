package dev.permittable.acl.spring.internal.field;

import java.beans.PropertyDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.annotation.ModelFactory;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;

/** A handler's parameter that Spring fills from the request. */
public final class BoundForm {
  private final String name;
  private final Class<?> type;
  // Spring reads "Title" as "title", and a header in any letter case.
  private final Map<String, Set<String>> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private BoundForm(MethodParameter source) {
    this.name = ModelFactory.getNameForParameter(source);
    this.type = source.nestedIfOptional().getNestedParameterType();
    for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(type)) {
      add(property.getName(), property.getName());
    }
    ReflectionUtils.doWithFields(type, field -> add(field.getName(), field.getName()));
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      for (Parameter parameter : constructor.getParameters()) {
        BindParam renamed = parameter.getAnnotation(BindParam.class);
        add(renamed == null ? parameter.getName() : renamed.value(), parameter.getName());
      }
    }
  }

  /** The parameters for which Spring MVC picks its model attribute resolver, annotated or not. */
  public static List<BoundForm> allOf(
      HandlerMethod handler, List<HandlerMethodArgumentResolver> resolvers) {
    List<BoundForm> forms = new ArrayList<>();
    for (MethodParameter parameter : handler.getMethodParameters()) {
      ModelAttribute declared = parameter.getParameterAnnotation(ModelAttribute.class);
      boolean bound =
          resolvers.stream()
              .filter(resolver -> resolver.supportsParameter(parameter))
              .findFirst()
              .filter(ModelAttributeMethodProcessor.class::isInstance)
              .isPresent();
      if (bound && (declared == null || declared.binding())) {
        forms.add(new BoundForm(parameter));
      }
    }
    return List.copyOf(forms);
  }

  /** The name in the model. Spring converts a field of this name into the form itself. */
  String name() {
    return name;
  }

  /** Whether the form may be an instance of this entity. */
  boolean isEntity(Class<?> entity) {
    return type.isAssignableFrom(entity) || entity.isAssignableFrom(type);
  }

  /** The form's properties that a field may set. */
  Set<String> propertiesSetBy(SubmittedField field) {
    return properties.getOrDefault(field.property(), Set.of());
  }

  private void add(String submitted, String property) {
    properties.computeIfAbsent(submitted, key -> new HashSet<>()).add(property);
  }
}
