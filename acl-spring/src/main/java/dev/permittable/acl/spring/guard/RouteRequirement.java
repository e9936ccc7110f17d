package dev.permittable.acl.spring.guard;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** A {@link RequireRoute} on an entity or a type. */
final class RouteRequirement implements Requirement {
  private final String route;
  private final Class<?> type;
  private final @Nullable PathEntity entity;
  private final @Nullable PathParent parent;
  private final List<BoundForm> forms;
  private final GuardContext context;

  private RouteRequirement(
      String route, RequireRoute declared, List<BoundForm> forms, GuardContext context) {
    boolean instance = declared.entity() != void.class;
    this.route = route;
    this.type = instance ? declared.entity() : declared.type();
    context.requirePermittable(type);
    this.entity = instance ? new PathEntity(type, declared.id(), declared.by(), context) : null;
    this.parent =
        declared.parent().isEmpty() ? null : new PathParent(type, declared.parent(), context);
    this.forms = forms;
    this.context = context;
    Set<String> routes = context.catalog().reachableRoutes(type);
    if (!routes.contains(context.catalog().resolve(route))) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + " declares no route "
              + Names.quote(route)
              + Suggestions.forName(route, routes));
    }
  }

  static Requirement of(
      String route, RequireRoute declared, List<BoundForm> forms, GuardContext context) {
    boolean instance = declared.entity() != void.class;
    if (instance && declared.type() != void.class) {
      throw new IllegalArgumentException(
          "@RequireRoute has both \"entity\" and \"type\"; keep one");
    }
    if (!instance && !(declared.id().equals("id") && declared.by().isEmpty())) {
      throw new IllegalArgumentException(
          "@RequireRoute has \"id\" or \"by\" but no \"entity\"; name the class to load");
    }
    if (instance || declared.type() != void.class) {
      return new RouteRequirement(route, declared, forms, context);
    }
    if (!declared.parent().isEmpty()) {
      throw new IllegalArgumentException(
          "@RequireRoute has a \"parent\" but no child; give \"entity\" or \"type\"");
    }
    Names.action(route);
    return visit -> denialOf(() -> visit.actor().check(route));
  }

  @Override
  public List<String> variables() {
    return Stream.of(
            entity == null ? null : entity.variable(), parent == null ? null : parent.variable())
        .filter(Objects::nonNull)
        .toList();
  }

  @Override
  public Optional<Denial> check(Visit visit) {
    Object target = targetOf(visit).orElse(null);
    if (target == null) {
      return Optional.of(Denial.missing(type, visit.path()));
    }
    return denialOf(() -> visit.actor().check(route, target)).or(() -> checkForms(visit, target));
  }

  private Optional<Object> targetOf(Visit visit) {
    if (entity != null) {
      return entity.load(visit).filter(found -> parent == null || parent.holds(found, visit));
    }
    return parent == null ? Optional.of(type) : parent.blankChild(visit);
  }

  private Optional<Denial> checkForms(Visit visit, Object target) {
    if (forms.isEmpty() || visit.form() == null) {
      return Optional.empty();
    }
    boolean classLevel = target instanceof Class<?>;
    EntityRef ref = classLevel ? null : context.acl().on(target).entity();
    FieldCheck check =
        new FieldCheck(
            context.database().typeOf(classLevel ? type : Hibernate.getClass(target)),
            ref == null ? null : ref.id(),
            visit.actor().writableFields(route, target));
    if (entity != null && !entity.by().isEmpty()) {
      check.keep(entity.by(), visit.variable(entity.variable()));
    }
    variables().forEach(variable -> check.pinVariable(variable, visit.variable(variable)));
    if (parent != null) {
      check.pinParent(parent.attribute(), visit.variable(parent.variable()));
    }
    Set<String> refused = check.refused(forms, SubmittedField.allOf(visit.form()));
    return refused.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Denial(
                "The actor may not write the fields " + refused + ".", null, route, ref, false));
  }

  // "check" rather than "explain", so that listeners hear of the decision.
  private static Optional<Denial> denialOf(Runnable check) {
    try {
      check.run();
      return Optional.empty();
    } catch (ForbiddenException refusal) {
      return Optional.of(Denial.of(refusal));
    }
  }
}
