package dev.permittable.acl.internal.decision;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Facts;
import org.jspecify.annotations.Nullable;

/**
 * The entities as one actor meets them.
 *
 * @param <N> the implementation's handle on an entity
 */
public interface World<N> {
  @Nullable Subject subject();

  /** What the rules run on. */
  Facts facts();

  EntitySpec spec(N node);

  EntityRef ref(N node);

  Object instance(N node);

  /** The parent, or null if there is none that could declare the route. Throws on a broken tree. */
  @Nullable N parent(N node, String route);

  Stance stance(N node, RouteSpec route);

  @Nullable Grant grant(String route);
}
