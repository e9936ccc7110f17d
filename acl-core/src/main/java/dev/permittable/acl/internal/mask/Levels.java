package dev.permittable.acl.internal.mask;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Which routes imply which, among all the classes of a unit. Immutable. */
public final class Levels {
  private final Map<String, List<String>> implied = new HashMap<>();
  private final Map<String, List<String>> implying = new HashMap<>();

  private Levels() {}

  /** Reads the masks of these classes and their superclasses, noting their mistakes. */
  public static Levels read(Collection<Class<?>> types, Mistakes mistakes) {
    Map<String, Set<String>> down = new TreeMap<>();
    Map<String, Set<String>> up = new TreeMap<>();
    for (Class<?> type : types) {
      List<Permittable> annotations = TypeNames.declared(type, Permittable.class);
      Map<String, String> aliases =
          Aliases.read(type, annotations, Masks.read(type, mistakes).keySet(), mistakes);
      for (Mask mask : annotations.stream().flatMap(one -> Stream.of(one.masks())).toList()) {
        for (String name : mask.implies()) {
          mistakes.attempt(
              type,
              List.of(mask.route()),
              () -> {
                String lower = Names.route(aliases.getOrDefault(name, name));
                for (String route : mask.route()) {
                  refuseCycle(route, lower, down);
                  down.computeIfAbsent(route, key -> new LinkedHashSet<>()).add(lower);
                  up.computeIfAbsent(lower, key -> new TreeSet<>()).add(route);
                }
              });
        }
      }
    }
    Levels levels = new Levels();
    down.keySet().forEach(route -> levels.implied.put(route, reach(route, down)));
    up.keySet().forEach(route -> levels.implying.put(route, reach(route, up)));
    return levels;
  }

  private static void refuseCycle(String route, String lower, Map<String, Set<String>> down) {
    if (lower.equals(route) || reach(lower, down).contains(route)) {
      throw new IllegalArgumentException(
          Names.quote(route)
              + " implies "
              + (lower.equals(route) ? "itself" : Names.quote(lower) + ", which implies it in turn")
              + "; remove one implication of this cycle");
    }
  }

  private static List<String> reach(String start, Map<String, Set<String>> next) {
    List<String> found = new ArrayList<>(next.getOrDefault(start, Set.of()));
    for (int i = 0; i < found.size(); i++) {
      next.getOrDefault(found.get(i), Set.of()).stream()
          .filter(route -> !found.contains(route))
          .forEach(found::add);
    }
    return List.copyOf(found);
  }

  /** The routes that this one implies, however indirectly, nearest first. */
  public List<String> implied(String route) {
    return implied.getOrDefault(route, List.of());
  }

  /** The routes that imply this one, however indirectly, nearest first. */
  public List<String> implying(String route) {
    return implying.getOrDefault(route, List.of());
  }

  /** The route, and then those that imply it. */
  public List<String> andImplying(String route) {
    return Stream.concat(Stream.of(route), implying(route).stream()).toList();
  }

  /** Adds the routes that a class declares only by implication, with empty masks. */
  void declareImplied(Map<String, RouteSpec> routes) {
    for (String route : List.copyOf(routes.keySet())) {
      implied(route)
          .forEach(lower -> routes.putIfAbsent(lower, RouteSpec.of(lower, Map.of(), List.of())));
    }
  }

  /** Gives each route of a class, once it has all its rules, the allows of those that imply it. */
  void passDown(Map<String, RouteSpec> routes) {
    Map<String, RouteSpec> own = Map.copyOf(routes);
    routes.replaceAll(
        (route, spec) ->
            spec.below(
                implying(route).stream()
                    .flatMap(upper -> Stream.ofNullable(own.get(upper)))
                    .toList()));
  }
}
