package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import java.util.Collection;
import org.hibernate.Version;
import org.hibernate.mapping.PersistentClass;

/**
 * The lines of Hibernate that the library runs on. Each way in asks here before it calls anything
 * that another line may lack.
 */
public final class Versions {
  private static final boolean SUPPORTED = supports(Version.getVersionString());

  private Versions() {}

  static boolean supports(String version) {
    return version.matches("(6\\.6|7\\.[0-4])\\..*");
  }

  /**
   * Whether the library takes part in a persistence unit. On another line, a unit without annotated
   * entities starts without it, and one with them is refused.
   */
  static boolean admit(Collection<PersistentClass> entities) {
    if (!SUPPORTED
        && BootModel.entityNames(entities).keySet().stream().anyMatch(TypeNames::isAnnotated)) {
      throw LateBound.unsupported("annotated entities", null);
    }
    return SUPPORTED;
  }

  public static void require() {
    if (!SUPPORTED) {
      throw LateBound.unsupported("checks and roles", null);
    }
  }
}
