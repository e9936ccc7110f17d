package dev.permittable.acl.jpa.internal.check;

import java.time.Clock;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An actor as the caller described it.
 *
 * @param subject an entity or a {@link Subject}; null if anonymous
 */
public record Asker(
    @Nullable Object subject, Set<String> roles, Map<String, Object> arguments, Clock clock) {
  public static Asker of(@Nullable Object subject, Clock clock) {
    return new Asker(subject, Set.of(), Map.of(), clock);
  }
}
