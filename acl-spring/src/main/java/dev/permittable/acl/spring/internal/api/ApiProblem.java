package dev.permittable.acl.spring.internal.api;

import dev.permittable.acl.SharingRefusedException.Reason;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.function.ServerResponse;

/** Ends a request with an RFC 9457 problem, whose detail is meant for the caller. */
final class ApiProblem extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final HttpStatusCode status;
  private final String code;

  ApiProblem(int status, String code, String detail) {
    super(detail, null, false, false);
    this.status = HttpStatusCode.valueOf(status);
    this.code = code;
  }

  static ApiProblem malformed(String detail) {
    return new ApiProblem(400, "MALFORMED", detail);
  }

  static ApiProblem notFound() {
    return new ApiProblem(404, "NOT_FOUND", "There is no such entity.");
  }

  static ApiProblem refused(Reason reason) {
    return new ApiProblem(reason == Reason.LAST_MANAGER ? 409 : 403, reason.name(), reason.text());
  }

  ServerResponse response() {
    return ServerResponse.status(status)
        .contentType(MediaType.APPLICATION_PROBLEM_JSON)
        .cacheControl(CacheControl.noStore())
        .body(
            new TreeMap<>(
                Map.of(
                    "type",
                    "about:blank",
                    "title",
                    HttpStatus.valueOf(status.value()).getReasonPhrase(),
                    "status",
                    status.value(),
                    "detail",
                    Objects.requireNonNull(getMessage()),
                    "code",
                    code)));
  }
}
