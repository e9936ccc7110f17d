package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.spring.guard.RequireRole;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.RequireRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns the annotations of one handler or method into its guard. */
public record GuardBuilder(RequirementFactory factory, RefusalChoice standardResponse) {
  public Guard open() {
    return new Guard(List.of(), standardResponse, null);
  }

  /** The guard, or an {@link IllegalArgumentException} if the annotations hold a mistake. */
  public Guard build(GuardAnnotations declared) {
    RefusalChoice response = declared.response().orElse(standardResponse);
    if (declared.isPublic()) {
      return new Guard(List.of(), response, null);
    }
    List<GuardStep> steps = new ArrayList<>();
    for (RequireRole roles : declared.all(RequireRole.class)) {
      steps.add(GuardStep.of(new RoleRequirement(roles), roles.onRefusal()));
    }
    for (RequireRoute route : declared.all(RequireRoute.class)) {
      steps.add(GuardStep.of(route(declared.routeOf(route), route), route.onRefusal()));
    }
    for (RequireRule rule : declared.all(RequireRule.class)) {
      steps.add(GuardStep.of(factory.rule(rule), rule.onRefusal()));
    }
    if (steps.isEmpty()) {
      Denial unguarded =
          Denial.because(
              declared.name()
                  + " has no guard; add @RequireRoute, @RequireRole, @RequireRule or @PublicAccess.");
      steps.add(new GuardStep(call -> Optional.of(unguarded), null));
    }
    steps.sort(GuardStep.ORDER);
    return new Guard(List.copyOf(steps), response, declared.transaction());
  }

  private Requirement route(String route, RequireRoute declared) {
    boolean instance = declared.entity() != void.class;
    if (instance && declared.type() != void.class) {
      throw new IllegalArgumentException(
          "@RequireRoute has both \"entity\" and \"type\"; keep one");
    }
    if (!instance && !(declared.id().equals("id") && declared.by().isEmpty())) {
      throw new IllegalArgumentException(
          "@RequireRoute has \"id\" or \"by\" but no \"entity\"; name the class to load");
    }
    if (declared.ancestors().length > 0 && declared.parent().isEmpty()) {
      throw new IllegalArgumentException(
          "@RequireRoute has \"ancestors\" but no \"parent\"; name the parent too");
    }
    if (instance || declared.type() != void.class) {
      return factory.route(route, declared);
    }
    if (!declared.parent().isEmpty()) {
      throw new IllegalArgumentException(
          "@RequireRoute has a \"parent\" but no child; give \"entity\" or \"type\"");
    }
    Names.action(route);
    return call -> Denial.from(() -> call.actor().check(route));
  }
}
