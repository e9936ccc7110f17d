package dev.permittable.acl.spring.guard;

import dev.permittable.acl.spring.internal.EntityKey;
import java.util.Optional;

/** The entity that a path variable identifies. */
final class PathEntity {
  private final Class<?> type;
  private final String variable;
  private final String by;
  private final EntityKey key;
  private final GuardContext context;

  PathEntity(Class<?> type, String variable, String by, GuardContext context) {
    context.requirePermittable(type);
    this.type = type;
    this.variable = variable;
    this.by = by;
    this.key =
        by.isEmpty()
            ? EntityKey.id(context.database(), type)
            : EntityKey.attribute(context.database(), type, by);
    this.context = context;
  }

  Class<?> type() {
    return type;
  }

  String variable() {
    return variable;
  }

  /** The attribute that the variable holds; empty for the id. */
  String by() {
    return by;
  }

  Optional<Object> load(Visit visit) {
    return key.find(visit.variable(variable), context.conversions().get());
  }
}
