package dev.permittable.acl.internal.mask;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the groups of actions that mean the same. */
final class Aliases {
  private Aliases() {}

  /** From each alias to the declared route it stands for. */
  static Map<String, String> read(
      Class<?> type, List<Permittable> annotations, Set<String> routes, Mistakes mistakes) {
    Map<String, String> aliases = new HashMap<>();
    annotations.stream()
        .flatMap(annotation -> Arrays.stream(annotation.aliases()))
        .flatMap(text -> Arrays.stream(text.split(",", -1)))
        .forEach(group -> mistakes.attempt(type, () -> add(actions(group), routes, aliases)));
    return aliases;
  }

  private static List<String> actions(String group) {
    List<String> actions = Arrays.stream(group.split("=", -1)).map(String::strip).toList();
    if (actions.size() < 2
        || actions.stream().anyMatch(action -> action.isEmpty() || action.contains("#"))) {
      throw new IllegalArgumentException(
          "the aliases "
              + Names.quote(group)
              + " are malformed; join actions with \"=\", as in \"edit=update\"");
    }
    return actions;
  }

  private static void add(List<String> actions, Set<String> routes, Map<String, String> aliases) {
    for (String route : routes) {
      String resource = route.substring(0, route.indexOf('#') + 1);
      if (!actions.contains(route.substring(resource.length()))) {
        continue;
      }
      for (String action : actions) {
        String alias = Names.route(resource + action);
        if (alias.equals(route)) {
          continue;
        }
        String other = routes.contains(alias) ? alias : aliases.putIfAbsent(alias, route);
        if (other != null && !other.equals(route)) {
          throw new IllegalArgumentException(
              "the aliases make "
                  + Names.quote(route)
                  + " and "
                  + Names.quote(other)
                  + " one route, declared twice; keep one");
        }
      }
    }
  }
}
