package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.jpa.Actor;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerMapping;

/**
 * What a requirement sees of a request.
 *
 * @param path the path variables
 * @param form the request whose fields will be bound, or null when only a link is being judged
 */
public record GuardedCall(
    Actor actor, Map<String, String> path, @Nullable HttpServletRequest form) {
  @SuppressWarnings("unchecked")
  public static Map<String, String> pathOf(HttpServletRequest request) {
    Object variables = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
    return variables == null ? Map.of() : (Map<String, String>) variables;
  }

  String variable(String name) {
    String value = path.get(name);
    if (value == null) {
      throw new IllegalStateException(
          "A guard reads the path variable {" + name + "}, which this mapping lacks; add it");
    }
    return value;
  }
}
