package dev.permittable.acl.spring.internal.web;

import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.guard.Denial;
import dev.permittable.acl.spring.internal.guard.Guard;
import dev.permittable.acl.spring.internal.guard.GuardedCall;
import dev.permittable.acl.spring.internal.guard.Guards;
import dev.permittable.acl.spring.internal.persistence.Database;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.HandlerInterceptor;

/** Asks each handler's guard before the handler, its model attributes or its binding run. */
public final class GuardInterceptor implements HandlerInterceptor {
  private final Guards guards;
  private final Database database;
  private final CurrentActor currentActor;
  private final Refusals refusals;

  public GuardInterceptor(
      Guards guards, Database database, CurrentActor currentActor, Refusals refusals) {
    this.guards = guards;
    this.database = database;
    this.currentActor = currentActor;
    this.refusals = refusals;
  }

  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException {
    Guard guard = guards.of(handler);
    // With a result at hand the handler has run, and may have deleted the entity.
    if (guard.isOpen() || WebAsyncUtils.getAsyncManager(request).hasConcurrentResult()) {
      return true;
    }
    Optional<Denial> denial =
        database.read(
            () ->
                guard.check(
                    new GuardedCall(currentActor.get(), GuardedCall.pathOf(request), request)));
    if (denial.isPresent()) {
      refusals.refuse(denial.get(), guard, request, response);
    }
    return denial.isEmpty();
  }
}
