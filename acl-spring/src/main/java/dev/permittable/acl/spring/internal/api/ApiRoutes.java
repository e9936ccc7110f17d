package dev.permittable.acl.spring.internal.api;

import dev.permittable.acl.SharingRefusedException;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.spring.internal.setup.Database;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.CacheControl;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

/** Reads each request within its limits, runs it in a transaction, and answers in JSON. */
public record ApiRoutes(SharingCalls calls, Database database) {
  private static final int MOST_BYTES = 4096;
  private static final int MOST_IDS = 100;
  private static final int MOST_ROUTES = 20;
  private static final int MOST_HOLDERS = 100;
  private static final int LAST_OFFSET = 100_000;
  private static final List<String> MEMBERS = List.of("route", "name", "subject", "until");

  public RouterFunction<ServerResponse> under(String path) {
    return RouterFunctions.route()
        .GET(path + "/openapi.json", request -> description())
        .GET(
            path + "/{type}",
            request ->
                read(
                    () ->
                        calls.routes(
                            request.pathVariable("type"),
                            several(request, "id", MOST_IDS),
                            several(request, "route", MOST_ROUTES))))
        .GET(
            path + "/{type}/{id}/access",
            request ->
                read(
                    () ->
                        calls.access(
                            entity(request),
                            number(request, "offset", 0, 0, LAST_OFFSET),
                            number(request, "limit", 50, 1, MOST_HOLDERS))))
        .POST(
            path + "/{type}/{id}/shares",
            request -> {
              Map<String, String> body = body(request.servletRequest());
              return write(() -> calls.share(entity(request), body));
            })
        .DELETE(
            path + "/{type}/{id}/shares",
            request ->
                write(() -> calls.unshare(entity(request), several(request, "subject", 1).get(0))))
        .onError(ApiProblem.class, (problem, request) -> ((ApiProblem) problem).response())
        .onError(
            SharingRefusedException.class,
            (refusal, request) ->
                ApiProblem.refused(((SharingRefusedException) refusal).reason()).response())
        .onError(
            ApiRoutes::isConflict,
            (conflict, request) ->
                new ApiProblem(
                        409, "CONFLICT", "Someone else changed this at the same time. Try again.")
                    .response())
        .build();
  }

  /** SQL's class 40 is a transaction that the database has rolled back. */
  private static boolean isConflict(Throwable failure) {
    return NestedExceptionUtils.getMostSpecificCause(failure) instanceof SQLException cause
        && Objects.toString(cause.getSQLState(), "").startsWith("40");
  }

  private Object entity(ServerRequest request) {
    return calls.visible(request.pathVariable("type"), request.pathVariable("id"));
  }

  private ServerResponse read(Supplier<Map<String, ?>> work) {
    return ServerResponse.ok()
        .contentType(MediaType.APPLICATION_JSON)
        .cacheControl(CacheControl.noStore())
        .body(new TreeMap<>(database.read(work)));
  }

  private ServerResponse write(Runnable work) {
    database.write(work);
    return ServerResponse.noContent().build();
  }

  /** Its paths are relative to where it is served, so it holds under any prefix. */
  private static ServerResponse description() {
    return ServerResponse.ok()
        .contentType(MediaType.APPLICATION_JSON)
        .body(new ClassPathResource("openapi.json", ApiRoutes.class));
  }

  private static List<String> several(ServerRequest request, String name, int most) {
    List<String> values = request.params().getOrDefault(name, List.of());
    if (values.isEmpty() || values.size() > most) {
      throw ApiProblem.malformed(
          "Give the parameter %s %s."
              .formatted(name, most == 1 ? "once" : "1 to " + most + " times"));
    }
    return values;
  }

  private static int number(ServerRequest request, String name, int usual, int least, int most) {
    String text = request.param(name).orElse(String.valueOf(usual));
    if (!text.matches("[0-9]{1,9}")
        || Integer.parseInt(text) < least
        || Integer.parseInt(text) > most) {
      throw ApiProblem.malformed("Give %s as a number from %s to %s.".formatted(name, least, most));
    }
    return Integer.parseInt(text);
  }

  /** A form on another site cannot send this content type. */
  private static Map<String, String> body(HttpServletRequest request) throws IOException {
    if (!Objects.toString(request.getContentType(), "").matches("(?i)application/json *(;.*)?")) {
      throw new ApiProblem(415, "MALFORMED", "Send the body as application/json.");
    }
    byte[] bytes = request.getInputStream().readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw new ApiProblem(413, "MALFORMED", "Send a body of at most " + MOST_BYTES + " bytes.");
    }
    Map<String, String> members = new HashMap<>();
    parsed(new String(bytes, StandardCharsets.UTF_8))
        .forEach(
            (name, value) -> {
              // A misspelt "until" must not make a share without an end.
              if (!MEMBERS.contains(name) || (value != null && !(value instanceof String))) {
                throw ApiProblem.malformed(
                    "The member %s is unknown or no text; give only %s."
                        .formatted(Names.quote(name), String.join(", ", MEMBERS)));
              } else if (value != null) {
                members.put(name, value.toString());
              }
            });
    return members;
  }

  private static Map<String, ?> parsed(String json) {
    try {
      return JsonParserFactory.getJsonParser().parseMap(json);
    } catch (IllegalArgumentException unreadable) {
      throw ApiProblem.malformed("Send one JSON object.");
    }
  }
}
