package dev.permittable.acl.internal.decision;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.Levels;
import dev.permittable.acl.internal.text.Names;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An application-wide grant of an action or wildcard, to a role or directly to the actor.
 *
 * @param impliedBy the route that it covers, if that is a higher level than the one asked about
 */
public record Grant(String action, Subject holder, @Nullable String impliedBy) {
  public Grant(String action, Subject holder) {
    this(action, holder, null);
  }

  /** The most exact of the grants that cover an action, or else the nearest level above it. */
  public static @Nullable Grant covering(String action, Levels levels, Map<String, Grant> grants) {
    if (grants.isEmpty()) {
      return null;
    }
    Grant own = covering(action, grants);
    if (own != null) {
      return own;
    }
    for (String level : levels.implying(action)) {
      Grant grant = covering(level, grants);
      if (grant != null) {
        return new Grant(grant.action, grant.holder, level);
      }
    }
    return null;
  }

  /**
   * Whether it counts for the action with no entity at hand. The library's own actions edit the
   * roles of the whole application, which no level of an entity should hand out.
   */
  public boolean countsApplicationWide(String asked) {
    return impliedBy == null || !asked.startsWith("acl#");
  }

  private static @Nullable Grant covering(String action, Map<String, Grant> grants) {
    Grant grant = grants.get(action);
    if (grant == null) {
      String wildcard = Names.wildcardOf(action);
      grant = wildcard == null ? null : grants.get(wildcard);
    }
    return grant != null ? grant : grants.get("*");
  }
}
