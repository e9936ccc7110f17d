package dev.permittable.acl.spring.guard;

import dev.permittable.acl.spring.internal.guard.web.StandardRefusalHandler;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * Writes the response to a refused request, which has been logged already. Define a bean of this
 * type to replace the standard one. One instance serves all threads.
 */
@FunctionalInterface
public interface RefusalHandler {
  /** Answers the request. The controller's handler does not run, whatever this does. */
  void refuse(Refusal refusal, HttpServletRequest request, HttpServletResponse response)
      throws IOException;

  /** The handler that sends browsers to the error page and other clients problem details. */
  static RefusalHandler standard() {
    return new StandardRefusalHandler();
  }
}
