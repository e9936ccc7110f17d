package dev.permittable.acl.jpa;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.springacl.ImportRules;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the classes, permissions and SIDs of Spring Security ACL stand for here, for {@link
 * Maintenance#importSpringAcl}. A builder; not thread-safe.
 */
public final class SpringAclMapping {
  private final Map<String, Class<?>> types = new HashMap<>();
  private final Map<String, Integer> masks = new HashMap<>();
  private final Set<String> everyone = new HashSet<>();
  private Set<String> ownerRoutes = Set.of(Model.MANAGE);
  private ImportRules.@Nullable Principals principals;
  private @Nullable Function<String, @Nullable Subject> authorities;
  private boolean bitwise;
  private String schema = "";

  private SpringAclMapping() {}

  /** A mapping that still needs its permissions, principals and authorities. */
  public static SpringAclMapping create() {
    return new SpringAclMapping();
  }

  /** Maps a name in {@code acl_class}. The name of an entity's own Java class needs no mapping. */
  public SpringAclMapping type(String name, Class<?> entity) {
    types.put(name, entity);
    return this;
  }

  /**
   * Maps a permission, such as 1 for {@code BasePermission.READ}. An entry with this mask is
   * written to each of the routes that its entity declares. A route takes one permission.
   */
  public SpringAclMapping permission(int mask, String... routes) {
    if (mask == 0 || routes.length == 0) {
      throw new IllegalArgumentException(
          "A permission needs a mask other than 0 and a route, such as permission(1, \"articles#show\")");
    }
    for (String route : routes) {
      ImportRules.assign(masks, route, mask);
    }
    return this;
  }

  /**
   * Lets an entry count for each permission whose bits it has, as under a bitwise {@code
   * PermissionGrantingStrategy}. Spring's own strategy compares whole masks. Where bitwise
   * strategies disagree, the import takes the stricter answer and reports it.
   */
  public SpringAclMapping bitwise() {
    bitwise = true;
    return this;
  }

  /**
   * The routes that a list's owner is allowed, in place of {@code acl#manage}; none drops owners.
   */
  public SpringAclMapping owners(String... routes) {
    ownerRoutes = Set.copyOf(List.of(routes));
    return this;
  }

  /**
   * Takes a principal for the {@code @Permitted} entity whose text attribute is exactly its name.
   */
  public SpringAclMapping principals(Class<?> entity, String attribute) {
    principals = new ImportRules.ByAttribute(entity, attribute);
    return this;
  }

  /** Gives the subject for each principal's name, or null for one that stands for nobody. */
  public SpringAclMapping principals(Function<String, @Nullable Subject> subjects) {
    principals = new ImportRules.ByFunction(subjects);
    return this;
  }

  /** Gives the role or group for each authority, or null for one that nobody holds. */
  public SpringAclMapping authorities(Function<String, @Nullable Subject> subjects) {
    authorities = subjects;
    return this;
  }

  /** Makes an authority's entries those for everyone, which here includes anonymous actors. */
  public SpringAclMapping everyone(String authority) {
    everyone.add(authority);
    return this;
  }

  /** Reads Spring's tables from this schema, or on MySQL and MariaDB from this database. */
  public SpringAclMapping inSchema(String name) {
    if (!name.matches("[\\p{L}_][\\p{L}\\p{N}_$]*")) {
      throw new IllegalArgumentException(
          Names.quote(name) + " is no plain name of a schema; use letters, digits and _ $");
    }
    schema = name;
    return this;
  }

  ImportRules rules() {
    if (masks.isEmpty() || principals == null || authorities == null) {
      throw new IllegalArgumentException(
          "The mapping is incomplete; call "
              + (masks.isEmpty() ? "permission" : principals == null ? "principals" : "authorities")
              + " on it");
    }
    return new ImportRules(
        Map.copyOf(types),
        Map.copyOf(masks),
        bitwise,
        ownerRoutes,
        principals,
        authorities,
        Set.copyOf(everyone),
        schema);
  }
}
