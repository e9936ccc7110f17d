package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.spring.guard.Refusal;
import dev.permittable.acl.spring.guard.RefusalHandler;
import dev.permittable.acl.spring.internal.security.SpringSecurity;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.json.JsonWriter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Answers a browser with the error page or a redirect, and other clients as RFC 9457 describes. */
public final class StandardRefusalHandler implements RefusalHandler {
  @Override
  public void refuse(Refusal refusal, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    HttpStatus status =
        refusal.answer() == Refusal.Answer.NOT_FOUND ? HttpStatus.NOT_FOUND : HttpStatus.FORBIDDEN;
    if (refusal.answer() == Refusal.Answer.UNAUTHORIZED
        && refusal.actor() == null
        && SpringSecurity.signedInName() == null) {
      throw SpringSecurity.signInRequest();
    } else if (!isBrowser(request)) {
      writeProblem(status, refusal.message(), request, response);
    } else if (refusal.answer() == Refusal.Answer.REDIRECT) {
      String to = refusal.redirectTo();
      response.sendRedirect(to.startsWith("/") ? request.getContextPath() + to : to);
    } else if (refusal.answer() == Refusal.Answer.SIGN_IN && refusal.actor() == null) {
      throw SpringSecurity.signInRequest();
    } else {
      request.setAttribute(Refusal.MESSAGE_ATTRIBUTE, refusal.message());
      response.sendError(status.value());
    }
  }

  private static boolean isBrowser(HttpServletRequest request) {
    try {
      return MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT)))
          .stream()
          .anyMatch(
              type -> type.equalsTypeAndSubtype(MediaType.TEXT_HTML) && type.getQualityValue() > 0);
    } catch (InvalidMediaTypeException malformed) {
      return false;
    }
  }

  private static void writeProblem(
      HttpStatus status,
      @Nullable String message,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException {
    Map<String, Object> problem = new LinkedHashMap<>();
    problem.put("type", "about:blank");
    problem.put("title", status.getReasonPhrase());
    problem.put("status", status.value());
    if (message != null) {
      problem.put("detail", message);
    }
    problem.put("instance", request.getRequestURI());
    response.setStatus(status.value());
    response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    byte[] body = JsonWriter.standard().writeToString(problem).getBytes(StandardCharsets.UTF_8);
    response.getOutputStream().write(body);
  }
}
