package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.internal.text.Names;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UriComponents;
import org.springframework.web.util.UriComponentsBuilder;

/** The request that following a link would make, as far as handler mappings can tell. */
final class LinkRequest extends HttpServletRequestWrapper {
  private final String method;
  private final String path;
  private final Map<String, String[]> parameters = new LinkedHashMap<>();
  // Its own, because a mapping notes the handler and path variables that it finds here.
  private final Map<String, Object> attributes = new HashMap<>();

  LinkRequest(HttpServletRequest current, String method, String url) {
    super(current);
    UriComponents link = UriComponentsBuilder.fromUriString(url).build();
    String given = link.getPath();
    if (link.getHost() != null || given == null || !given.startsWith("/")) {
      throw new IllegalArgumentException(
          Names.quote(url) + " is not a path of this application; start it with one slash");
    }
    String context = current.getContextPath();
    this.method = method.toUpperCase(Locale.ROOT);
    this.path = given.startsWith(context + '/') ? given : context + given;
    link.getQueryParams()
        .forEach(
            (name, values) ->
                parameters.put(
                    decode(name), values.stream().map(LinkRequest::decode).toArray(String[]::new)));
    ServletRequestPathUtils.parseAndCache(this);
  }

  private static String decode(@Nullable String text) {
    return text == null ? "" : URLDecoder.decode(text, StandardCharsets.UTF_8);
  }

  @Override
  public String getMethod() {
    return method;
  }

  @Override
  public String getRequestURI() {
    return path;
  }

  @Override
  public Map<String, String[]> getParameterMap() {
    return parameters;
  }

  @Override
  public Enumeration<String> getParameterNames() {
    return Collections.enumeration(parameters.keySet());
  }

  @Override
  public String @Nullable [] getParameterValues(String name) {
    return parameters.get(name);
  }

  @Override
  public @Nullable String getParameter(String name) {
    String[] values = parameters.get(name);
    return values == null ? null : values[0];
  }

  @Override
  public @Nullable String getContentType() {
    return method.equals("GET") ? null : MediaType.APPLICATION_FORM_URLENCODED_VALUE;
  }

  @Override
  public @Nullable Object getAttribute(String name) {
    return attributes.get(name);
  }

  @Override
  public void setAttribute(String name, Object value) {
    attributes.put(name, value);
  }

  @Override
  public void removeAttribute(String name) {
    attributes.remove(name);
  }
}
