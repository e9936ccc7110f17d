package dev.permittable.acl.spring.internal.guard.input;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.util.NameTransformer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter;

/** Jackson 2, the default of Spring Boot 3. It shares no type with Jackson 3. */
record Jackson2Mapper(ObjectMapper mapper) implements BodyMapper {
  @SuppressWarnings("removal") // Deprecated in Spring 7, and the only one in Spring 6.
  static BodyMapper of(
      HttpMessageConverter<?> converter, Class<?> type, @Nullable MediaType media) {
    var jackson = (AbstractJackson2HttpMessageConverter) converter;
    return new Jackson2Mapper(
        BodyMapper.select(jackson.getObjectMappersForType(type), media, jackson.getObjectMapper()));
  }

  @Override
  public List<JsonName> namesOf(Class<?> type) {
    DeserializationConfig config = mapper.getDeserializationConfig();
    BeanDescription bean = config.introspect(mapper.constructType(type));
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
        .map(property -> nameOf(property, config.getAnnotationIntrospector()))
        .toList();
  }

  private static JsonName nameOf(
      BeanPropertyDefinition property, AnnotationIntrospector annotations) {
    AnnotatedMember member = property.getPrimaryMember();
    List<String> keys = new ArrayList<>(List.of(property.getName()));
    List<PropertyName> aliases = annotations.findPropertyAliases(member);
    if (aliases != null) {
      aliases.forEach(alias -> keys.add(alias.getSimpleName()));
    }
    NameTransformer unwrap = annotations.findUnwrappingNameTransformer(member);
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
    } catch (IllegalArgumentException unfit) {
      return Optional.empty();
    }
  }

  @Override
  public boolean isTree(Object value) {
    return value instanceof JsonNode;
  }
}
