package dev.permittable.acl.spring.admin;

import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.CurrentActor;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.RequestPath;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.util.ServletRequestPathUtils;

/** Takes every request through the right, the CSRF token and a transaction to its page. */
final class AdminRoutes {
  private static final String POLICY =
      "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private final String path;
  private final CurrentActor currentActor;
  private final TransactionTemplate reading;
  private final TransactionTemplate writing;

  AdminRoutes(String path, CurrentActor currentActor, PlatformTransactionManager transactions) {
    this.path = path;
    this.currentActor = currentActor;
    this.writing = new TransactionTemplate(transactions);
    this.reading = new TransactionTemplate(transactions);
    reading.setReadOnly(true);
  }

  RouterFunction<ServerResponse> serving(Map<String, Page> pages) {
    RouterFunctions.Builder routes = RouterFunctions.route();
    routes.GET(path + Layout.STYLESHEET, request -> stylesheet());
    pages.forEach(
        (address, page) -> {
          for (String end : List.of("", "/")) {
            routes.GET(path + address + end, request -> get(page, request.servletRequest()));
            routes.POST(path + address + end, request -> post(page, request.servletRequest()));
          }
        });
    return routes.build();
  }

  private ServerResponse get(Page page, HttpServletRequest request) {
    return show(page, request, null);
  }

  private ServerResponse show(Page page, HttpServletRequest request, @Nullable String refusal) {
    try {
      return run(
          reading,
          page,
          request,
          visit -> {
            Reply reply = page.show(visit);
            return refusal == null ? reply : Layout.refused(reply, refusal);
          });
    } catch (IllegalArgumentException mistake) {
      Reply reply = Reply.problem(HttpStatus.BAD_REQUEST, "Bad request", messageOf(mistake));
      return run(reading, page, request, visit -> reply);
    }
  }

  private ServerResponse post(Page page, HttpServletRequest request) {
    try {
      return run(
          writing,
          page,
          request,
          visit ->
              Csrf.isValid(request, visit.actor().subject())
                  ? page.submit(visit)
                  : Reply.problem(
                      HttpStatus.FORBIDDEN,
                      "This form has expired",
                      "Nothing was saved. Go back, reload the page and try again."));
    } catch (IllegalArgumentException mistake) {
      return show(page, request, messageOf(mistake));
    }
  }

  private ServerResponse run(
      TransactionTemplate transaction,
      Page page,
      HttpServletRequest request,
      Function<Visit, Reply> work) {
    return Objects.requireNonNull(
        transaction.execute(
            status -> {
              Actor actor = currentActor.get();
              if (!page.checksItsOwnRight()) {
                actor.check(PermissionForm.MANAGE);
              }
              Visit visit =
                  new Visit(request, baseOf(request), actor, actor.explain(PermissionForm.MANAGE));
              return respond(visit, work.apply(visit));
            }));
  }

  /** Whatever precedes the pages' path: the context path, and the dispatcher servlet's own. */
  private String baseOf(HttpServletRequest request) {
    RequestPath parsed = ServletRequestPathUtils.getParsedRequestPath(request);
    int prefix = parsed.value().length() - parsed.pathWithinApplication().value().length();
    return parsed.value().substring(0, prefix) + path;
  }

  private static ServerResponse respond(Visit visit, Reply reply) {
    ServerResponse.BodyBuilder response =
        ServerResponse.status(reply.status())
            .cacheControl(CacheControl.noStore())
            .header("Content-Security-Policy", POLICY)
            .header("X-Content-Type-Options", "nosniff")
            .header("Referrer-Policy", "same-origin");
    String location = reply.location();
    return location == null
        ? write(response, "text/html", Layout.page(visit, reply).toString())
        : response.header("Location", location).build();
  }

  private static ServerResponse stylesheet() throws IOException {
    String css =
        new ClassPathResource("admin.css", Layout.class).getContentAsString(StandardCharsets.UTF_8);
    return write(
        ServerResponse.ok().cacheControl(CacheControl.maxAge(Duration.ofHours(1))),
        "text/css",
        css);
  }

  /** Writes the bytes itself, so that the application's message converters have no say. */
  private static ServerResponse write(
      ServerResponse.BodyBuilder builder, String type, String text) {
    return builder.build(
        (request, response) -> {
          response.setContentType(type + ";charset=UTF-8");
          response.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
          return null;
        });
  }

  private static String messageOf(IllegalArgumentException mistake) {
    return Objects.requireNonNullElse(mistake.getMessage(), "The request was refused");
  }
}
