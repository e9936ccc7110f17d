package dev.permittable.acl.spring.internal.guard.input;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.util.WebUtils;

/**
 * A name under which Spring's data binder finds values in a request.
 *
 * @param regular false if only the first step could be read
 * @param marked whether it came as {@code _name} or {@code !name}, which clear or give a default
 */
record SubmittedField(
    String name, List<PathStep> steps, boolean regular, List<String> values, boolean marked) {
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

  /** Stands for the content of a file, which is no id and no stored text. */
  private static final List<String> FILE = List.of("\0");

  /** Parameters, files, path variables and headers: the binder takes them all. */
  static List<SubmittedField> allOf(HttpServletRequest request, Map<String, String> path) {
    List<SubmittedField> fields = new ArrayList<>();
    request
        .getParameterMap()
        .forEach((name, values) -> fields.add(of(name, List.of(values), false)));
    path.forEach((name, value) -> fields.add(of(name, List.of(value), false)));
    MultipartRequest multipart = WebUtils.getNativeRequest(request, MultipartRequest.class);
    if (multipart != null) {
      multipart.getFileMap().keySet().forEach(name -> fields.add(of(name, FILE, false)));
    }
    for (String header : Collections.list(request.getHeaderNames())) {
      if (!UNBOUND_HEADERS.contains(header.toLowerCase(Locale.ROOT))) {
        String name = StringUtils.uncapitalize(header.replace("-", ""));
        fields.add(of(name, Collections.list(request.getHeaders(header)), false));
      }
    }
    return fields;
  }

  /** The field as it came, and each that the binder makes of it by taking off a mark. */
  Stream<SubmittedField> readings(WebDataBinder binder) {
    SubmittedField defaulted = without(binder.getFieldDefaultPrefix(), false);
    String marker = binder.getFieldMarkerPrefix();
    return Stream.of(this, defaulted, without(marker, true), defaulted.without(marker, true))
        .distinct();
  }

  /** Whether the step at this depth is the last, and has no key. */
  boolean endsAt(int depth) {
    return depth + 1 == steps.size() && steps.get(depth).keys().isEmpty();
  }

  /** Whether it plainly sets the property at this depth to this text. */
  boolean is(int depth, String text) {
    return !marked && endsAt(depth) && !values.isEmpty() && values.stream().allMatch(text::equals);
  }

  /** The values as Spring reads a list of ids; a marker alone names none. */
  Set<String> ids() {
    return values.stream()
        .flatMap(value -> Arrays.stream(StringUtils.tokenizeToStringArray(value, ",")))
        .collect(Collectors.toSet());
  }

  private SubmittedField without(@Nullable String mark, boolean clears) {
    return mark == null || !name.startsWith(mark)
        ? this
        : of(name.substring(mark.length()), clears ? List.of() : values, true);
  }

  private static SubmittedField of(String name, List<String> values, boolean marked) {
    Optional<List<PathStep>> steps = PathStep.allOf(name);
    List<PathStep> first = List.of(new PathStep(name.split("[.\\[\\]]", 2)[0], ""));
    return new SubmittedField(name, steps.orElse(first), steps.isPresent(), values, marked);
  }
}
