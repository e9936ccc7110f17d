package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.spring.internal.setup.EntityKey;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.core.convert.ConversionService;

/** The entity that a path variable, or an argument, identifies. */
record PathEntity(
    Class<?> type,
    String variable,
    String by,
    EntityKey key,
    Supplier<ConversionService> conversions) {
  Optional<Object> load(GuardedCall call) {
    Object value = call.variable(variable);
    return value == null || type.isInstance(value)
        ? Optional.ofNullable(value)
        : key.find(value, conversions.get());
  }
}
