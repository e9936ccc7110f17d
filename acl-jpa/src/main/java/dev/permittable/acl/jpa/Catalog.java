package dev.permittable.acl.jpa;

import dev.permittable.acl.Mask;
import dev.permittable.acl.jpa.internal.api.FactoryCatalog;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What one persistence unit declares. It needs no database. Thread-safe. Only the library
 * implements this.
 */
public interface Catalog {
  /** The catalog of a persistence unit. */
  static Catalog of(EntityManagerFactory factory) {
    return FactoryCatalog.of(factory);
  }

  /** The root class of each hierarchy with {@code @Permittable} entities, by stored type. */
  Map<String, Class<?>> entityTypes();

  /** The topmost {@code @Permitted} class of each hierarchy that has one, by subject type. */
  Map<String, Class<?>> subjectTypes();

  /** The subject types that subjects of another type name among their groups. */
  default Set<String> groupTypes() {
    throw new UnsupportedOperationException();
  }

  /**
   * The routes that the class's own and inherited masks declare, in their order, then those
   * implied.
   */
  Set<String> routes(Class<?> type);

  /** Those routes, and the ones its subclasses and possible ancestors declare. */
  Set<String> reachableRoutes(Class<?> type);

  /** Every route that some mask declares. */
  Set<String> routes();

  /**
   * The routes that a route {@linkplain Mask#implies implies}, however indirectly, nearest first.
   */
  default List<String> implied(String route) {
    throw new UnsupportedOperationException();
  }

  /** The declared route that an alias stands for; any other text is returned as it is. */
  String resolve(String route);

  /** The route that {@code @Enforced} asks for reading an entity of just this class, if any. */
  default Optional<String> readRoute(Class<?> type) {
    throw new UnsupportedOperationException();
  }

  /** The names of the rules in the class's policies. */
  Set<String> ruleNames(Class<?> type);

  /** Tells the listener of every decision and change in this persistence unit from now on. */
  void addListener(AclListener listener);

  /** Stops telling the listener. */
  void removeListener(AclListener listener);
}
