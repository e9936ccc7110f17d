package dev.permittable.acl.spring.internal.guard.input;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The keys under which a mapper reads one property.
 *
 * @param unwrap for {@code @JsonUnwrapped}, turns a key of the value into a key of its owner
 */
record JsonName(
    String property, Class<?> type, List<String> keys, @Nullable UnaryOperator<String> unwrap) {
  boolean isOf(String field) {
    return property.equalsIgnoreCase(field)
        || property.equalsIgnoreCase(MappedAttributes.propertyOf(field));
  }
}
