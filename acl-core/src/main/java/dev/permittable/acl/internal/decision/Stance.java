package dev.permittable.acl.internal.decision;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The strongest entry that concerns an actor on one entity and route.
 *
 * @param impliedBy the entry's route, if that is a higher level than the one asked about
 */
public record Stance(Rank rank, String subjectKey, @Nullable String impliedBy) {
  private static final Stance NONE = new Stance(Rank.NONE, SubjectKeys.EVERYONE, null);

  /**
   * Lays stored entries over the mask and picks the strongest. Of a higher level, only allows
   * count.
   *
   * @param stored gives the entries on a route, by subject key
   * @param keys every subject key that concerns the actor, everyone's included; the first wins a
   *     tie
   */
  public static Stance of(
      RouteSpec route,
      Function<String, Map<String, Access>> stored,
      @Nullable String ownKey,
      Collection<String> keys) {
    Stance strongest =
        NONE.orStronger(route.mask(), stored.apply(route.route()), null, ownKey, keys);
    for (RouteSpec.Level level : route.above()) {
      strongest =
          strongest.orStronger(
              level.mask(), stored.apply(level.route()), level.route(), ownKey, keys);
    }
    return strongest;
  }

  private Stance orStronger(
      Map<String, Access> mask,
      Map<String, Access> stored,
      @Nullable String level,
      @Nullable String ownKey,
      Collection<String> keys) {
    Stance strongest = this;
    for (String key : keys) {
      Access value = stored.get(key);
      Rank found =
          Rank.of(key, ownKey, value != null ? value : mask.getOrDefault(key, Access.UNSET));
      if (found.code() < strongest.rank.code() && (level == null || found.allows())) {
        strongest = new Stance(found, key, level);
      }
    }
    return strongest;
  }
}
