package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Actor;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells of a route that no mask declares, which would otherwise be denied in silence. Thread-safe.
 */
public final class UndeclaredRoutes {
  private static final System.Logger LOG = System.getLogger(Actor.class.getName());

  /** Routes may come from requests, so the memory of them is bounded. */
  private static final int MOST_WARNINGS = 1000;

  private final Model model;
  private final boolean strict;
  private final Set<String> told = ConcurrentHashMap.newKeySet();

  public UndeclaredRoutes(Model model, boolean strict) {
    this.model = model;
    this.strict = strict;
  }

  /** The declared route that a route or alias stands for; any other text as it is. */
  public String resolve(String asked) {
    String route = model.resolve(asked);
    if (model.declares(route)) {
      return route;
    }
    String shown = Names.quote(route);
    if (strict) {
      throw new IllegalArgumentException(message(route));
    } else if (told.size() < MOST_WARNINGS && told.add(shown)) {
      LOG.log(System.Logger.Level.WARNING, message(route));
    }
    return route;
  }

  private String message(String route) {
    return "No mask declares the route "
        + Names.quote(route)
        + ", so nobody may follow it"
        + Suggestions.forName(route, model.routes());
  }
}
