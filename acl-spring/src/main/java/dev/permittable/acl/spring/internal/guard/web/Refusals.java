package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.spring.guard.Refusal;
import dev.permittable.acl.spring.guard.RefusalHandler;
import dev.permittable.acl.spring.internal.guard.ActorScope;
import dev.permittable.acl.spring.internal.guard.Denial;
import dev.permittable.acl.spring.internal.guard.Guard;
import dev.permittable.acl.spring.internal.guard.RefusalChoice;
import dev.permittable.acl.spring.internal.security.SpringSecurity;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Logs, publishes and answers every refusal, be it a guard's or thrown by a handler. */
public record Refusals(
    HandlerGuards guards,
    ActorScope scope,
    RefusalHandler handler,
    Consumer<Refusal> publisher,
    RefusalConstructor constructor)
    implements HandlerExceptionResolver, Ordered {
  /** The constructor of {@link Refusal}, which is not public. */
  public interface RefusalConstructor {
    Refusal create(@Nullable Subject actor, Denial denial, RefusalChoice choice);
  }

  private static final Log LOG = LogFactory.getLog(Refusal.class);

  void refuse(Denial denial, Guard guard, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Subject actor =
        denial.decision() == null
            ? scope.ask(current -> Optional.ofNullable(current.subject())).orElse(null)
            : denial.decision().actor();
    RefusalChoice chosen = Objects.requireNonNullElse(denial.response(), guard.response());
    String line =
        "Refused %s: actor=%s route=%s entity=%s reason=%s"
            .formatted(
                Names.plain(request.getMethod() + ' ' + request.getRequestURI()),
                field(actor, "anonymous"),
                field(denial.route(), "none"),
                field(denial.entity(), "none"),
                Names.quote(denial.reason()));
    String name = actor == null ? SpringSecurity.signedInName() : null;
    if (name != null) {
      line += " note=" + Names.quote(name + " is signed in, but matches no subject.");
    }
    if (chosen.severe()) {
      LOG.error(line);
    } else {
      LOG.info(line);
    }
    Refusal refusal = constructor.create(actor, denial, chosen);
    publisher.accept(refusal);
    handler.refuse(refusal, request, response);
  }

  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object source,
      Exception failure) {
    return NestedExceptionUtils.getMostSpecificCause(failure)
            instanceof ForbiddenException forbidden
        ? resolve(Denial.of(forbidden), source, request, response)
        : null;
  }

  @Nullable ModelAndView resolve(
      Denial denial,
      @Nullable Object source,
      HttpServletRequest request,
      HttpServletResponse response) {
    if (response.isCommitted()) {
      return null;
    }
    try {
      refuse(denial, guards.of(source), request, response);
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
    return new ModelAndView();
  }

  /** After the application's {@code @ExceptionHandler} methods, which have order 0. */
  @Override
  public int getOrder() {
    return 1;
  }

  private static String field(@Nullable Object value, String otherwise) {
    return value == null ? otherwise : Names.quote(value);
  }
}
