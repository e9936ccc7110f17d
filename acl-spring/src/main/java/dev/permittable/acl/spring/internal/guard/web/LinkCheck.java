package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.internal.guard.GuardedCall;
import dev.permittable.acl.spring.internal.security.SpringSecurity;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Judges a URL by the guard of the handler that it leads to. */
public final class LinkCheck {
  private final HandlerGuards guards;
  private final ApplicationContext beans;
  private final Supplier<List<RequestMappingHandlerMapping>> mappings;

  public LinkCheck(HandlerGuards guards, ApplicationContext beans) {
    this.guards = guards;
    this.beans = beans;
    this.mappings =
        SingletonSupplier.of(
            () ->
                beans.getBeanProvider(RequestMappingHandlerMapping.class).orderedStream().toList());
  }

  public boolean canFollow(Actor actor, String method, String url) {
    if (!(RequestContextHolder.getRequestAttributes()
        instanceof ServletRequestAttributes current)) {
      throw new IllegalStateException(
          "A URL can be judged only during a request; ask by route instead");
    }
    HttpServletRequest link = new LinkRequest(current.getRequest(), method, url);
    Object handler = handlerOf(link);
    return handler != null
        && SpringSecurity.admits(beans, link)
        && guards.of(handler).check(new GuardedCall(actor, HandlerGuards.pathOf(link))).isEmpty();
  }

  private @Nullable Object handlerOf(HttpServletRequest link) {
    try {
      for (RequestMappingHandlerMapping mapping : mappings.get()) {
        HandlerExecutionChain chain = mapping.getHandler(link);
        if (chain != null) {
          return chain.getHandler();
        }
      }
      return null;
    } catch (ServletException wrongMethodOrParameters) {
      return null;
    } catch (Exception failure) {
      throw new IllegalStateException(
          "Cannot find the handler of " + Names.quote(link.getRequestURI()), failure);
    }
  }
}
