package dev.permittable.acl.spring.sample;

import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;

import java.net.URI;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.test.web.servlet.RequestBuilder;

/** Builds requests whose names and values reach the application just as they are given. */
public final class Requests {
  private Requests() {}

  /** A name that starts with a colon is a header, and any other a parameter. */
  public static RequestBuilder of(User who, String method, String path, String... namesAndValues) {
    return servletContext -> {
      MockHttpServletRequest request = new MockHttpServletRequest(servletContext, method, path);
      request.setAsyncSupported(true);
      request.setPathInfo(URI.create(path).getPath());
      for (int i = 0; i < namesAndValues.length; i += 2) {
        if (namesAndValues[i].startsWith(":")) {
          request.addHeader(namesAndValues[i].substring(1), namesAndValues[i + 1]);
        } else {
          request.addParameter(namesAndValues[i], namesAndValues[i + 1]);
        }
      }
      if (who != null) {
        user(who.username).postProcessRequest(request);
      }
      return csrf().postProcessRequest(request);
    };
  }
}
