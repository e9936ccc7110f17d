package dev.permittable.acl.jpa.internal.springacl;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the application has said about Spring's data.
 *
 * @param types by the names in {@code acl_class}
 * @param masks the permission of each route
 * @param everyone the authorities that stand for everyone
 * @param schema that of Spring's tables, or empty for the connection's
 */
public record ImportRules(
    Map<String, Class<?>> types,
    Map<String, Integer> masks,
    boolean bitwise,
    Set<String> ownerRoutes,
    Principals principals,
    Function<String, @Nullable Subject> authorities,
    Set<String> everyone,
    String schema) {
  /** How a principal's subject is found. */
  public sealed interface Principals {}

  /** By an attribute of an entity that holds the name. */
  public record ByAttribute(Class<?> entity, String attribute) implements Principals {}

  /** By the application's own code. */
  public record ByFunction(Function<String, @Nullable Subject> subjects) implements Principals {}

  public static void assign(Map<String, Integer> masks, String route, int mask) {
    Integer other = masks.putIfAbsent(Names.route(route), mask);
    if (other != null && other != mask) {
      throw new IllegalArgumentException(
          "The masks %d and %d both lead to %s; give each a route of its own, and let one imply the other"
              .formatted(other, mask, Names.quote(route)));
    }
  }

  /** These rules with aliases resolved and the entities' own names added. Refuses any mistake. */
  public ImportRules checked(Model model) {
    Map<String, Class<?>> named = new HashMap<>();
    model.classes().stream()
        .filter(type -> type.hierarchy().isPermittable())
        .forEach(type -> named.put(type.javaClass().getName(), type.javaClass()));
    types.forEach((name, type) -> named.put(name, model.permittable(type).javaClass()));
    Map<String, Integer> resolved = new TreeMap<>();
    masks.forEach((route, mask) -> assign(resolved, declared(model, route), mask));
    Set<String> owned = new TreeSet<>();
    ownerRoutes.forEach(route -> owned.add(declared(model, route)));
    if (principals instanceof ByAttribute by) {
      check(model, by);
    }
    return new ImportRules(
        named, resolved, bitwise, owned, principals, authorities, everyone, schema);
  }

  private static String declared(Model model, String given) {
    String route = model.resolve(given);
    if (!model.declares(route)) {
      throw new IllegalArgumentException(
          "No mask declares the route "
              + Names.quote(route)
              + Suggestions.forName(route, model.routes()));
    }
    return route;
  }

  private static void check(Model model, ByAttribute by) {
    EntityClass type = model.find(by.entity());
    if (type == null || !type.isPermitted()) {
      throw TypeNames.notASubject(by.entity());
    }
    AttributePath path = model.mapping().path(by.entity(), List.of(by.attribute()));
    if (path.endClass() != String.class || path.joins()) {
      throw new IllegalArgumentException(
          "The attribute "
              + Names.quote(by.attribute())
              + " is no String; map the principals with a function");
    }
  }

  /** The routes that the import writes to, among those of a class. */
  List<String> routesOf(EntityClass type) {
    return type.spec().routes().keySet().stream().filter(this::writes).toList();
  }

  /** Whether an entry with this mask has a say on the route. */
  boolean counts(int mask, String route) {
    Integer wanted = masks.get(route);
    return wanted != null && wanted == (bitwise ? mask & wanted : mask);
  }

  /**
   * Whether bitwise strategies disagree on an entry. The one in Spring's Javadoc takes a grant for
   * any shared bit, and a denial only for its whole mask.
   */
  boolean isDisputed(SpringList.Ace ace, String route) {
    Integer wanted = masks.get(route);
    return bitwise
        && wanted != null
        && counts(ace.mask(), route)
            != (ace.grants() ? (ace.mask() & wanted) != 0 : ace.mask() == wanted);
  }

  /** Whether the import has a route for the hierarchy's entities or for their ancestors. */
  public boolean concerns(Hierarchy hierarchy) {
    return hierarchy.reachableRoutes().stream().anyMatch(this::writes);
  }

  private boolean writes(String route) {
    return masks.containsKey(route) || ownerRoutes.contains(route);
  }
}
