package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.decision.Verdict;
import dev.permittable.acl.internal.mask.Levels;
import dev.permittable.acl.jpa.AccessList;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One allowed route in an {@link AccessList}. */
record Held(
    Verdict decision, @Nullable Instant expiresAt, boolean hasExceptions, List<String> withheld)
    implements AccessList.Holding {
  @Override
  public String route() {
    return decision.route();
  }

  @Override
  public AccessList.Source source() {
    return switch (decision.cause()) {
      case GRANT -> AccessList.Source.GRANT;
      case ALLOWING_RULE -> decision.isByOwner() ? AccessList.Source.OWNER : AccessList.Source.RULE;
      case ROLE_OR_GROUP_ENTRY -> sourceOf(Objects.requireNonNull(decision.subject()));
      default -> AccessList.Source.ENTRY;
    };
  }

  private AccessList.Source sourceOf(Subject named) {
    if (named.equals(decision.actor())) {
      return AccessList.Source.ENTRY;
    }
    return named.isRole() ? AccessList.Source.ROLE : AccessList.Source.GROUP;
  }

  @Override
  public boolean isInherited() {
    return decision.decidedOn() != null && !decision.decidedOn().equals(decision.entity());
  }

  /** Whether it comes from who the holder is, and not from what anyone is given. */
  boolean isPersonal() {
    return decision.cause() != Decision.Cause.EVERYONE_ENTRY
        && source() != AccessList.Source.RULE
        && source() != AccessList.Source.GRANT;
  }

  /** Whether it makes the other not worth telling. */
  boolean covers(Held other, Levels levels) {
    return levels.implied(route()).contains(other.route())
        && Objects.equals(expiresAt, other.expiresAt)
        && !hasExceptions
        && !other.hasExceptions;
  }
}
