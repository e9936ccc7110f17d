package dev.permittable.acl.spring.admin;

import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.Database;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.RequestPath;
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
  private final Database database;

  AdminRoutes(String path, CurrentActor currentActor, Database database) {
    this.path = path;
    this.currentActor = currentActor;
    this.database = database;
  }

  RouterFunction<ServerResponse> serving(Map<String, Page> pages) {
    RouterFunctions.Builder routes = RouterFunctions.route();
    routes.GET(path + Layout.STYLESHEET, request -> stylesheet());
    pages.forEach(
        (address, page) -> {
          for (String end : List.of("", "/")) {
            routes.GET(path + address + end, request -> show(page, request.servletRequest(), null));
            routes.POST(path + address + end, request -> post(page, request.servletRequest()));
          }
        });
    return routes.build();
  }

  private ServerResponse show(Page page, HttpServletRequest request, @Nullable String refusal) {
    try {
      return read(
          page,
          request,
          visit -> refusal == null ? page.show(visit) : Layout.refused(page.show(visit), refusal));
    } catch (IllegalArgumentException mistake) {
      return read(page, request, visit -> badRequest(visit, mistake));
    }
  }

  private ServerResponse post(Page page, HttpServletRequest request) {
    AtomicReference<ServerResponse> response = new AtomicReference<>();
    try {
      database.write(() -> response.set(answer(page, request, visit -> submit(page, visit))));
    } catch (IllegalArgumentException mistake) {
      return show(page, request, messageOf(mistake));
    }
    return Objects.requireNonNull(response.get());
  }

  private static Reply submit(Page page, Visit visit) {
    if (Csrf.isValid(visit.request(), visit.actor().subject())) {
      return page.submit(visit);
    }
    return Reply.problem(
        HttpStatus.FORBIDDEN,
        "This form has expired",
        "Nothing was saved. Go back, reload the page and try again.");
  }

  /** The mistake may have come before any right was checked, so only administrators read it. */
  private static Reply badRequest(Visit visit, IllegalArgumentException mistake) {
    String text = visit.isAdministrator() ? messageOf(mistake) : "Check the address and try again.";
    return Reply.problem(HttpStatus.BAD_REQUEST, "Bad request", text);
  }

  private ServerResponse read(Page page, HttpServletRequest request, Function<Visit, Reply> work) {
    return database.read(() -> answer(page, request, work));
  }

  private ServerResponse answer(
      Page page, HttpServletRequest request, Function<Visit, Reply> work) {
    Actor actor = currentActor.get();
    if (!page.checksItsOwnRight()) {
      actor.check(PermissionForm.MANAGE);
    }
    Visit visit = new Visit(request, baseOf(request), actor, actor.explain(PermissionForm.MANAGE));
    return respond(visit, work.apply(visit));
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
