package dev.permittable.acl.jpa.internal.decide.actor;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import java.time.Clock;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An actor as the caller described it.
 *
 * @param subject an entity or a {@link Subject}; null if anonymous
 */
public record ActorRequest(
    @Nullable Object subject, Set<String> roles, Map<String, Object> arguments, Clock clock) {
  public static ActorRequest of(@Nullable Object subject, Clock clock) {
    return new ActorRequest(subject, Set.of(), Map.of(), clock);
  }

  /** Another subject, with these arguments and this clock. */
  public ActorRequest as(@Nullable Object other) {
    return new ActorRequest(other, Set.of(), arguments, clock);
  }

  public ActorRequest withClock(Clock other) {
    return new ActorRequest(subject, roles, arguments, other);
  }

  public ActorRequest withRoles(Collection<String> more) {
    if (subject == null && !more.isEmpty()) {
      throw new IllegalStateException(
          "An anonymous actor has no roles; start from acl.as(Subject.of(type, id))");
    }
    Set<String> all =
        Stream.concat(roles.stream(), more.stream().map(Names::role))
            .collect(Collectors.toUnmodifiableSet());
    ActorRights.checkSize(all.size());
    return new ActorRequest(subject, all, arguments, clock);
  }

  public ActorRequest withArgument(String name, @Nullable Object value) {
    if (value == null) {
      throw new IllegalArgumentException(
          "The argument "
              + Names.quote(name)
              + " is null; leave it out, and no comparison with it will allow");
    }
    Map<String, Object> all = new HashMap<>(arguments);
    all.put(name, value);
    return new ActorRequest(subject, roles, Map.copyOf(all), clock);
  }

  @SuppressWarnings("ReferenceEquality") // An entity's own equals may be slow, or wrong here.
  boolean isSameAs(ActorRequest other) {
    return this == other
        || (subject == other.subject
            && roles.equals(other.roles)
            && arguments == other.arguments
            && clock == other.clock);
  }
}
