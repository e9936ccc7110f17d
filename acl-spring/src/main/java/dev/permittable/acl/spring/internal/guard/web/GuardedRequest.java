package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.internal.guard.Denial;
import dev.permittable.acl.spring.internal.guard.Guard;
import dev.permittable.acl.spring.internal.guard.GuardedCall;
import dev.permittable.acl.spring.internal.guard.Requirement;
import dev.permittable.acl.spring.internal.guard.input.RecordedBody;
import dev.permittable.acl.spring.internal.guard.input.WriteRight;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.context.request.RequestAttributes;

/** What a request that passed its guard may write, from then until its handler runs. */
final class GuardedRequest {
  private static final String KEY = GuardedRequest.class.getName();

  private final List<Requirement> limits;
  private final Map<String, String> path;
  private @Nullable List<WriteRight> rights;
  private @Nullable List<HttpMessageConverter<?>> converters;
  private @Nullable RecordedBody body;

  private GuardedRequest(List<Requirement> limits, Map<String, String> path) {
    this.limits = limits;
    this.path = path;
  }

  static void remember(HttpServletRequest request, Guard guard) {
    List<Requirement> limits = guard.writeLimits();
    if (!limits.isEmpty()) {
      request.setAttribute(KEY, new GuardedRequest(limits, HandlerGuards.pathOf(request)));
    }
  }

  static void forget(HttpServletRequest request) {
    request.removeAttribute(KEY);
  }

  static @Nullable GuardedRequest of(@Nullable RequestAttributes request) {
    return request == null
        ? null
        : (GuardedRequest) request.getAttribute(KEY, RequestAttributes.SCOPE_REQUEST);
  }

  Map<String, String> path() {
    return path;
  }

  /**
   * Worked out once, before the first binding, which must have no say in what a later one may do.
   */
  List<WriteRight> rights(Actor actor) {
    if (rights == null) {
      GuardedCall call = new GuardedCall(actor, path);
      rights =
          limits.stream()
              .map(
                  limit ->
                      limit
                          .writeRight(call)
                          .orElseThrow(() -> new RefusedArgument(Denial.missing("entity", path))))
              .toList();
    }
    return rights;
  }

  /** Has the next body recorded, which one of these converters will read. */
  void awaitBody(List<HttpMessageConverter<?>> converters) {
    this.converters = converters;
    this.body = null;
  }

  /** The message that the converter should read in place of this one. */
  HttpInputMessage record(HttpInputMessage message, Class<?> type, Class<?> converterClass) {
    if (converters == null) {
      return message;
    }
    HttpMessageConverter<?> converter =
        converters.stream()
            .filter(
                each ->
                    each.getClass() == converterClass
                        && each.canRead(type, message.getHeaders().getContentType()))
            .findFirst()
            .orElse(null);
    body = new RecordedBody(message, converter, type);
    return body.message();
  }

  @Nullable RecordedBody takeBody() {
    converters = null;
    return body;
  }
}
