package dev.permittable.acl.internal.decision;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.mask.SubjectKeys;
import org.jspecify.annotations.Nullable;

/**
 * What the entries on one entity and route can say to one actor, strongest first. The strongest
 * present is the one that counts, in memory and in SQL, so the order of writing never matters.
 */
public enum Rank {
  OWN_DENY(1),
  OWN_ALLOW(2),
  MEMBER_DENY(3),
  MEMBER_ALLOW(4),
  EVERYONE_DENY(5),
  EVERYONE_ALLOW(6),
  NONE(7);

  private final int code;

  Rank(int code) {
    this.code = code;
  }

  /** The rank of an entry for the actor itself, for everyone, or else for a role or group of it. */
  public static Rank of(String subjectKey, @Nullable String ownKey, Access value) {
    if (value == Access.UNSET) {
      return NONE;
    }
    boolean allow = value == Access.ALLOW;
    if (subjectKey.equals(ownKey)) {
      return allow ? OWN_ALLOW : OWN_DENY;
    }
    if (subjectKey.equals(SubjectKeys.EVERYONE)) {
      return allow ? EVERYONE_ALLOW : EVERYONE_DENY;
    }
    return allow ? MEMBER_ALLOW : MEMBER_DENY;
  }

  /** Lower is stronger. */
  public int code() {
    return code;
  }

  public boolean allows() {
    return this == OWN_ALLOW || this == MEMBER_ALLOW || this == EVERYONE_ALLOW;
  }

  /** Whether the entry names the actor, a role or a group, and so comes before allowing rules. */
  public boolean isPersonal() {
    return code < EVERYONE_DENY.code;
  }
}
