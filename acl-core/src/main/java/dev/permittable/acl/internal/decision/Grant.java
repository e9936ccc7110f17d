package dev.permittable.acl.internal.decision;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An application-wide grant of an action or wildcard, to a role or directly to the actor. */
public record Grant(String action, Subject holder) {
  /** The most exact of the grants that cover an action. */
  public static @Nullable Grant covering(String action, Map<String, Grant> grants) {
    if (grants.isEmpty()) {
      return null;
    }
    Grant grant = grants.get(action);
    if (grant == null) {
      String wildcard = Names.wildcardOf(action);
      grant = wildcard == null ? null : grants.get(wildcard);
    }
    return grant != null ? grant : grants.get("*");
  }
}
