package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.RequireRule;

/** Makes requirements from annotations, or throws an {@link IllegalArgumentException}. */
public interface RequirementFactory {
  /** A route on the entity or the type that the annotation names. */
  Requirement route(String route, RequireRoute declared);

  Requirement rule(RequireRule declared);
}
