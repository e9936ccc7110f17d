package dev.permittable.acl.spring.internal.guard.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;

/** The application's own Jackson mapper, of either generation. */
interface BodyMapper {
  /** For a body that something other than Jackson has read: only its values can be judged. */
  BodyMapper NONE =
      new BodyMapper() {
        @Override
        public List<JsonName> namesOf(Class<?> type) {
          return List.of();
        }

        @Override
        public Optional<Object> convert(Object value, Class<?> type) {
          return Optional.empty();
        }

        @Override
        public boolean isTree(Object value) {
          return false;
        }
      };

  /** The mapper with which the converter reads this class from this media type. */
  static BodyMapper of(
      @Nullable HttpMessageConverter<?> converter, Class<?> type, @Nullable MediaType media) {
    for (Class<?> each = converter == null ? null : converter.getClass();
        converter != null && each != null;
        each = each.getSuperclass()) {
      // By name, since an application has the classes of only one generation.
      if (each.getSimpleName().equals("AbstractJacksonHttpMessageConverter")) {
        return Jackson3Mapper.of(converter, type, media);
      }
      if (each.getSimpleName().equals("AbstractJackson2HttpMessageConverter")) {
        return Jackson2Mapper.of(converter, type, media);
      }
    }
    return NONE;
  }

  /** The one registered for the media type, or else the converter's own. */
  static <M> M select(Map<MediaType, M> registered, @Nullable MediaType media, M otherwise) {
    return registered.entrySet().stream()
        .filter(entry -> entry.getKey().includes(media))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(otherwise);
  }

  /** The properties of the class that the mapper reads. */
  List<JsonName> namesOf(Class<?> type);

  /** The value written and read again as the type; {@code Object} gives maps and lists. */
  Optional<Object> convert(Object value, Class<?> type);

  /** Whether the value is a {@code JsonNode}. */
  boolean isTree(Object value);
}
