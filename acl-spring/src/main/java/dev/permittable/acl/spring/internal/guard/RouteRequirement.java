package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.internal.field.BoundForm;
import dev.permittable.acl.spring.internal.field.FieldCheck;
import dev.permittable.acl.spring.internal.field.SubmittedField;
import dev.permittable.acl.spring.internal.persistence.Database;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** A {@link RequireRoute} on an entity or a type. */
record RouteRequirement(
    String route,
    Class<?> type,
    @Nullable PathEntity entity,
    @Nullable PathParent parent,
    List<BoundForm> forms,
    Acl acl,
    Database database)
    implements Requirement {
  @Override
  public List<String> variables() {
    return Stream.of(
            entity == null ? null : entity.variable(), parent == null ? null : parent.variable())
        .filter(Objects::nonNull)
        .toList();
  }

  @Override
  public Optional<Denial> check(GuardedCall call) {
    Object target = targetOf(call).orElse(null);
    if (target == null) {
      return Optional.of(Denial.missing(type, call.path()));
    }
    return Denial.from(() -> call.actor().check(route, target)).or(() -> checkForms(call, target));
  }

  private Optional<Object> targetOf(GuardedCall call) {
    if (entity != null) {
      return entity.load(call).filter(found -> parent == null || parent.holds(found, call));
    }
    return parent == null ? Optional.of(type) : parent.blankChild(call);
  }

  private Optional<Denial> checkForms(GuardedCall call, Object target) {
    if (forms.isEmpty() || call.form() == null) {
      return Optional.empty();
    }
    boolean classLevel = target instanceof Class<?>;
    EntityRef ref = classLevel ? null : acl.on(target).entity();
    FieldCheck check =
        new FieldCheck(
            database.typeOf(classLevel ? type : Hibernate.getClass(target)),
            ref == null ? null : ref.id(),
            call.actor().writableFields(route, target));
    if (entity != null && !entity.by().isEmpty()) {
      check.keep(entity.by(), call.variable(entity.variable()));
    }
    variables().forEach(variable -> check.pinVariable(variable, call.variable(variable)));
    if (parent != null) {
      check.pinParent(parent.attribute(), call.variable(parent.variable()));
    }
    Set<String> refused = check.refused(forms, SubmittedField.allOf(call.form(), call.path()));
    return refused.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Denial(
                "The actor may not write the fields " + refused + ".", null, route, ref, false));
  }
}
