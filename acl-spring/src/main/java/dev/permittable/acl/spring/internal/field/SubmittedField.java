package dev.permittable.acl.spring.internal.field;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.util.WebUtils;

/** A name under which Spring's data binder finds values in a request. */
public record SubmittedField(String name, List<String> values) {
  /** The headers that Spring leaves out of binding, since every browser sends them. */
  private static final Set<String> UNBOUND_HEADERS =
      Set.of(
          "accept",
          "authorization",
          "connection",
          "cookie",
          "from",
          "host",
          "origin",
          "priority",
          "range",
          "referer",
          "upgrade");

  /** Parameters, files, path variables and headers: the binder takes them all. */
  public static List<SubmittedField> allOf(HttpServletRequest request, Map<String, String> path) {
    List<SubmittedField> fields = new ArrayList<>();
    request
        .getParameterMap()
        .forEach((name, values) -> fields.add(new SubmittedField(name, List.of(values))));
    path.forEach((name, value) -> fields.add(new SubmittedField(name, List.of(value))));
    MultipartRequest multipart = WebUtils.getNativeRequest(request, MultipartRequest.class);
    if (multipart != null) {
      multipart
          .getFileMap()
          .keySet()
          .forEach(name -> fields.add(new SubmittedField(name, List.of())));
    }
    for (String header : Collections.list(request.getHeaderNames())) {
      if (!UNBOUND_HEADERS.contains(header.toLowerCase(Locale.ROOT))) {
        fields.add(
            new SubmittedField(
                header.replace("-", ""), Collections.list(request.getHeaders(header))));
      }
    }
    return fields;
  }

  /** The property that the name starts with, less the marks of a cleared checkbox or a default. */
  String property() {
    return name.replaceFirst("^[_!]+", "").split("[.\\[]", 2)[0];
  }

  /** Whether it sets a property of the property, as {@code author.name} does. */
  boolean isNested() {
    return name.contains(".");
  }

  /** Whether it plainly sets its property to this text. */
  boolean is(String text) {
    return name.equalsIgnoreCase(property())
        && !values.isEmpty()
        && values.stream().allMatch(text::equals);
  }
}
