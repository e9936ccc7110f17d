package dev.permittable.acl.internal.decision;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The strongest entry that concerns an actor on one entity and route. */
public record Stance(Rank rank, String subjectKey) {
  private static final Stance NONE = new Stance(Rank.NONE, SubjectKeys.EVERYONE);

  /**
   * Lays stored entries over the mask and picks the strongest.
   *
   * @param keys every subject key that concerns the actor, everyone's included; the first wins a
   *     tie
   */
  public static Stance of(
      RouteSpec route,
      Map<String, Access> stored,
      @Nullable String ownKey,
      Collection<String> keys) {
    Stance strongest = NONE;
    for (String key : keys) {
      Access value = stored.get(key);
      Rank rank = Rank.of(key, ownKey, value != null ? value : route.maskValue(key));
      if (rank.code() < strongest.rank.code()) {
        strongest = new Stance(rank, key);
      }
    }
    return strongest;
  }
}
