package dev.permittable.acl.spring.internal.admin;

import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.form.internal.EndText;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.admin.page.AdminPage;
import dev.permittable.acl.spring.internal.admin.part.AdminRequest;
import dev.permittable.acl.spring.internal.admin.part.Csrf;
import dev.permittable.acl.spring.internal.admin.part.Layout;
import dev.permittable.acl.spring.internal.admin.part.Reply;
import dev.permittable.acl.spring.internal.setup.Database;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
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
public final class AdminRoutes {
  private static final String POLICY =
      "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private final String path;
  private final CurrentActor currentActor;
  private final Database database;
  private final EndText times;

  public AdminRoutes(String path, CurrentActor currentActor, Database database, Clock clock) {
    this.times = new EndText(clock);
    this.path = path;
    this.currentActor = currentActor;
    this.database = database;
  }

  public RouterFunction<ServerResponse> serving(Map<String, AdminPage> pages) {
    RouterFunctions.Builder routes = RouterFunctions.route();
    routes.GET(path + Layout.STYLESHEET, routed -> stylesheet());
    pages.forEach(
        (address, page) -> {
          for (String end : List.of("", "/")) {
            routes.GET(path + address + end, routed -> show(page, routed.servletRequest(), null));
            routes.POST(path + address + end, routed -> post(page, routed.servletRequest()));
          }
        });
    return routes.build();
  }

  private ServerResponse show(
      AdminPage page, HttpServletRequest servlet, @Nullable String refusal) {
    try {
      return read(
          page,
          servlet,
          request ->
              refusal == null ? page.show(request) : Layout.refused(page.show(request), refusal));
    } catch (IllegalArgumentException mistake) {
      return read(page, servlet, request -> badRequest(request, mistake));
    }
  }

  private ServerResponse post(AdminPage page, HttpServletRequest servlet) {
    AtomicReference<ServerResponse> response = new AtomicReference<>();
    try {
      database.write(() -> response.set(answer(page, servlet, request -> submit(page, request))));
    } catch (IllegalArgumentException mistake) {
      return show(page, servlet, messageOf(mistake));
    }
    return Objects.requireNonNull(response.get());
  }

  private static Reply submit(AdminPage page, AdminRequest request) {
    if (Csrf.isValid(request.servlet(), request.actor().subject())) {
      return page.submit(request);
    }
    return Reply.problem(
        HttpStatus.FORBIDDEN,
        "This form has expired",
        "Nothing was saved. Go back, reload the page and try again.");
  }

  /** The mistake may have come before any right was checked, so only administrators read it. */
  private static Reply badRequest(AdminRequest request, IllegalArgumentException mistake) {
    String text =
        request.isAdministrator() ? messageOf(mistake) : "Check the address and try again.";
    return Reply.problem(HttpStatus.BAD_REQUEST, "Bad request", text);
  }

  private ServerResponse read(
      AdminPage page, HttpServletRequest servlet, Function<AdminRequest, Reply> work) {
    return database.read(() -> answer(page, servlet, work));
  }

  private ServerResponse answer(
      AdminPage page, HttpServletRequest servlet, Function<AdminRequest, Reply> work) {
    Actor actor = currentActor.get();
    if (!page.checksItsOwnRight()) {
      actor.check(PermissionForm.MANAGE);
    }
    AdminRequest request =
        new AdminRequest(
            servlet, baseOf(servlet), actor, actor.explain(PermissionForm.MANAGE), times);
    return respond(request, work.apply(request));
  }

  /** Whatever precedes the pages' path: the context path, and the dispatcher servlet's own. */
  private String baseOf(HttpServletRequest servlet) {
    RequestPath parsed = ServletRequestPathUtils.getParsedRequestPath(servlet);
    int prefix = parsed.value().length() - parsed.pathWithinApplication().value().length();
    return parsed.value().substring(0, prefix) + path;
  }

  private static ServerResponse respond(AdminRequest request, Reply reply) {
    ServerResponse.BodyBuilder response =
        ServerResponse.status(reply.status())
            .cacheControl(CacheControl.noStore())
            .header("Content-Security-Policy", POLICY)
            .header("X-Content-Type-Options", "nosniff")
            .header("Referrer-Policy", "same-origin");
    String location = reply.location();
    return location == null
        ? write(response, "text/html", Layout.page(request, reply).toString())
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
        (servlet, response) -> {
          response.setContentType(type + ";charset=UTF-8");
          response.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
          return null;
        });
  }

  private static String messageOf(IllegalArgumentException mistake) {
    return Objects.requireNonNullElse(mistake.getMessage(), "The request was refused");
  }
}
