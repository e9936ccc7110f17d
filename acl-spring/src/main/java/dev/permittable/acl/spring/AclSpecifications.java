package dev.permittable.acl.spring;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Actor;
import org.springframework.data.jpa.domain.Specification;

/** Filters the queries of Spring Data repositories in SQL, counts included. Thread-safe. */
public final class AclSpecifications {
  private final CurrentActor currentActor;

  AclSpecifications(CurrentActor currentActor) {
    this.currentActor = currentActor;
  }

  /**
   * The entities on which whoever runs the query may follow the route. It may be kept and shared.
   */
  public <T> Specification<T> can(String route) {
    return where(currentActor, route);
  }

  /** The entities on which this actor may follow the route. */
  public <T> Specification<T> can(Actor actor, String route) {
    return where(() -> actor, route);
  }

  private static <T> Specification<T> where(CurrentActor actor, String route) {
    return (root, query, builder) -> {
      // Spring Data 3 passes no query for a bulk delete.
      if (query == null) {
        throw new IllegalStateException(
            "A specification for "
                + Names.quote(route)
                + " cannot drive a bulk delete; find the entities, then delete them");
      }
      return actor.get().where(route, root, query);
    };
  }
}
