package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.internal.guard.input.WriteRight;
import dev.permittable.acl.spring.internal.setup.Database;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** A {@link RequireRoute} on an entity or a type. */
record RouteRequirement(
    String route,
    Class<?> type,
    @Nullable PathEntity entity,
    @Nullable PathParent parent,
    Acl acl,
    Database database)
    implements Requirement {
  @Override
  public List<String> variables() {
    return Stream.concat(
            Stream.ofNullable(entity).map(PathEntity::variable),
            parent == null ? Stream.empty() : parent.variables())
        .toList();
  }

  @Override
  public Optional<Denial> check(GuardedCall call) {
    Object target = targetOf(call).orElse(null);
    return target == null
        ? Optional.of(Denial.missing(type.getSimpleName(), call.variables()))
        : Denial.from(() -> call.actor().check(route, target));
  }

  @Override
  public boolean limitsWrites() {
    return true;
  }

  @Override
  public Optional<WriteRight> writeRight(GuardedCall call) {
    return targetOf(call)
        .map(
            target ->
                new WriteRight(
                    route,
                    database.typeOf(entity == null ? type : Hibernate.getClass(target)),
                    entity == null ? null : database.idOf(target),
                    entity == null ? null : acl.on(target).entity(),
                    call.actor().writableFields(route, target),
                    parent == null ? null : parent.pin(call),
                    variables().stream()
                        .distinct()
                        .collect(Collectors.toMap(name -> name, call::text)),
                    entity == null || entity.by().isEmpty()
                        ? Map.of()
                        : Map.of(entity.by(), call.text(entity.variable()))));
  }

  private Optional<Object> targetOf(GuardedCall call) {
    if (entity != null) {
      return entity.load(call).filter(found -> parent == null || parent.holds(found, call));
    }
    return parent == null ? Optional.of(type) : parent.blankChild(call);
  }
}
