package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.internal.text.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/** The guard of one method, and the arguments that its requirements read. */
record MethodGuard(Guard guard, Map<String, Integer> arguments) {
  /** The guard, or an {@link IllegalArgumentException} if an annotation means nothing here. */
  static MethodGuard of(GuardAnnotations declared, GuardBuilder builder, boolean inController) {
    if (!declared.namesItsRoutes() && !inController) {
      throw new IllegalArgumentException(
          "only a controller's name gives a route; name it, as in @RequireRoute(\"articles#edit\")");
    }
    Guard guard = builder.build(declared);
    if (declared.choosesAnswer(inController)
        || guard.steps().stream().anyMatch(step -> step.response() != null)) {
      throw new IllegalArgumentException(
          "this is no handler, so it throws ForbiddenException and cannot choose an answer; move @OnRefusal to the handler");
    }
    Map<String, Integer> arguments = new HashMap<>();
    guard.variables().forEach(name -> arguments.put(name, indexOf(name, declared)));
    return new MethodGuard(guard, arguments);
  }

  /** Throws {@link ForbiddenException} unless the current actor may make the call. */
  void check(@Nullable Object[] given, ActorScope scope) {
    Map<String, @Nullable Object> variables = new HashMap<>();
    arguments.forEach(
        (name, index) -> variables.put(name, ObjectUtils.unwrapOptional(given[index])));
    Optional<Denial> denial =
        scope.decide(guard.writes(true), actor -> guard.check(new GuardedCall(actor, variables)));
    if (denial.isPresent()) {
      throw denial.get().exception();
    }
  }

  private static int indexOf(String name, GuardAnnotations declared) {
    for (Method method : declared.annotatedMethods()) {
      List<Parameter> parameters = List.of(method.getParameters());
      List<Parameter> found =
          parameters.stream().filter(each -> each.getName().equals(name)).toList();
      if (found.isEmpty() && name.equals("id")) {
        found =
            parameters.stream()
                .filter(
                    each ->
                        declared
                            .entityTypes()
                            .anyMatch(type -> type.isAssignableFrom(each.getType())))
                .toList();
      }
      if (found.size() == 1) {
        Class<?> type = found.get(0).getType();
        // Spring would convert a list to its first element, and the others would go unchecked.
        if (type.isArray()
            || Iterable.class.isAssignableFrom(type)
            || Stream.class.isAssignableFrom(type)) {
          throw new IllegalArgumentException(
              "a guard checks one entity, but "
                  + Names.quote(name)
                  + " holds many; call check for each");
        }
        return parameters.indexOf(found.get(0));
      }
    }
    throw new IllegalArgumentException(
        "it has no parameter "
            + Names.quote(name)
            + "; name the one that holds the entity or its id in \"id\" or \"parent\", and compile with -parameters");
  }
}
