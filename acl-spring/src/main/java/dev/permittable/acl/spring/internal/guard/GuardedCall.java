package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.jpa.Actor;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a requirement sees of a call.
 *
 * @param variables a handler's path variables, or a method's arguments
 */
public record GuardedCall(Actor actor, Map<String, ?> variables) {
  @Nullable Object variable(String name) {
    if (!variables.containsKey(name)) {
      throw new IllegalStateException(
          "A guard reads the path variable {" + name + "}, which this mapping lacks; add it");
    }
    return variables.get(name);
  }

  String text(String name) {
    return String.valueOf(variable(name));
  }
}
