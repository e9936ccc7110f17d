package dev.permittable.acl.jpa.internal.api;

import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.internal.declared.Meters;
import dev.permittable.acl.jpa.internal.hibernate.FactoryScope;
import java.util.List;
import java.util.function.Supplier;

/** Times each check, and tells the listeners of it. */
record ObservedChecks(FactoryScope factory) {
  Decision observed(Supplier<Decision> question) {
    Meters meters = factory.settings().meters();
    long start = meters.start();
    Decision decision = question.get();
    EntityRef entity = decision.entity();
    meters.stop(
        start,
        "checks",
        entity == null ? null : entity.type(),
        decision.cause() == Decision.Cause.UNDECLARED ? "other" : decision.route(),
        decision.allowed() ? "allowed" : "denied");
    List<AclListener> listeners = factory.listeners();
    if (!listeners.isEmpty()) {
      listeners.forEach(listener -> listener.decided(decision));
    }
    return decision;
  }

  void demand(Supplier<Decision> question) {
    Decision decision = observed(question);
    if (!decision.allowed()) {
      throw new ForbiddenException(decision);
    }
  }
}
