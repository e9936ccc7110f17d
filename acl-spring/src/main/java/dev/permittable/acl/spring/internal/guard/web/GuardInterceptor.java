package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.spring.internal.guard.ActorScope;
import dev.permittable.acl.spring.internal.guard.Controllers;
import dev.permittable.acl.spring.internal.guard.Denial;
import dev.permittable.acl.spring.internal.guard.Guard;
import dev.permittable.acl.spring.internal.guard.GuardedCall;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Asks each handler's guard before the handler, its model attributes or its binding run. */
public record GuardInterceptor(HandlerGuards guards, ActorScope scope, Refusals refusals)
    implements HandlerInterceptor {
  private static final Set<String> READS = Set.of("GET", "HEAD", "OPTIONS");

  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException {
    GuardedRequest.forget(request);
    // With a result at hand the handler has run, and may have deleted the entity.
    if (!scope.isEnforcing() || WebAsyncUtils.getAsyncManager(request).hasConcurrentResult()) {
      return true;
    }
    Guard guard = guards.of(handler);
    if (guard.isOpen()) {
      return true;
    }
    Map<String, String> path = HandlerGuards.pathOf(request);
    boolean write = !READS.contains(request.getMethod()) || guard.writes(false);
    Optional<Denial> denial =
        scope.decide(write, actor -> guard.check(new GuardedCall(actor, path)));
    if (denial.isPresent()) {
      refusals.refuse(denial.get(), guard, request, response);
      return false;
    }
    GuardedRequest.remember(request, guard);
    return true;
  }

  /**
   * Spring Data REST's mappings ignore {@code WebMvcConfigurer} beans. They do take this, as every
   * mapping does, so it leaves the other handlers to the interceptor that runs last.
   */
  public MappedInterceptor forDataRest() {
    return new MappedInterceptor(null, new ForDataRest(this));
  }

  record ForDataRest(GuardInterceptor guard) implements HandlerInterceptor {
    @Override
    public boolean preHandle(
        HttpServletRequest request, HttpServletResponse response, Object handler)
        throws IOException {
      return !(handler instanceof HandlerMethod method)
          || !Controllers.isOfDataRest(HandlerGuards.controllerOf(method))
          || guard.preHandle(request, response, handler);
    }
  }
}
