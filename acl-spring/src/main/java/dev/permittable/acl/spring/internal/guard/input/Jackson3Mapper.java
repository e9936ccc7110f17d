package dev.permittable.acl.spring.internal.guard.input;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.util.NameTransformer;

/** Jackson 3, the default of Spring Boot 4. */
record Jackson3Mapper(ObjectMapper mapper) implements BodyMapper {
  static BodyMapper of(
      HttpMessageConverter<?> converter, Class<?> type, @Nullable MediaType media) {
    var jackson = (AbstractJacksonHttpMessageConverter<?>) converter;
    return new Jackson3Mapper(
        BodyMapper.<ObjectMapper>select(
            Map.copyOf(jackson.getMappersForType(type)), media, jackson.getMapper()));
  }

  @Override
  public List<JsonName> namesOf(Class<?> type) {
    DeserializationConfig config = mapper.deserializationConfig();
    ClassIntrospector classes = config.classIntrospectorInstance();
    JavaType java = mapper.constructType(type);
    BeanDescription bean =
        classes.introspectForDeserialization(java, classes.introspectClassAnnotations(java));
    JsonIgnoreProperties.Value ignored =
        config.getDefaultPropertyIgnorals(type, bean.getClassInfo());
    return bean.findProperties().stream()
        .filter(
            property ->
                property.getPrimaryMember() != null
                    && (property.couldDeserialize() || property.getPrimaryType().isContainerType()))
        .filter(
            property ->
                ignored == null
                    || !ignored.findIgnoredForDeserialization().contains(property.getName()))
        .map(property -> nameOf(property, config))
        .toList();
  }

  private static JsonName nameOf(BeanPropertyDefinition property, DeserializationConfig config) {
    AnnotationIntrospector annotations = config.getAnnotationIntrospector();
    AnnotatedMember member = property.getPrimaryMember();
    List<String> keys = new ArrayList<>(List.of(property.getName()));
    List<PropertyName> aliases = annotations.findPropertyAliases(config, member);
    if (aliases != null) {
      aliases.forEach(alias -> keys.add(alias.getSimpleName()));
    }
    NameTransformer unwrap = annotations.findUnwrappingNameTransformer(config, member);
    return new JsonName(
        property.getInternalName(),
        property.getRawPrimaryType(),
        keys,
        unwrap == null ? null : unwrap::transform);
  }

  @Override
  public Optional<Object> convert(Object value, Class<?> type) {
    try {
      return Optional.ofNullable(mapper.convertValue(value, type));
    } catch (JacksonException | IllegalArgumentException unfit) {
      return Optional.empty();
    }
  }

  @Override
  public boolean isTree(Object value) {
    return value instanceof JsonNode;
  }
}
