package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.Decision;
import java.util.Objects;

/**
 * Puts a decision into words. Someone who manages only one entity is told the kind of thing that
 * decided, and never the name of a role, group, rule or other entity.
 */
record DecisionWording(Decision decision, boolean administrator) {
  boolean isInherited() {
    return decision.cause() != Decision.Cause.GRANT
        && decision.decidedOn() != null
        && !Objects.equals(decision.decidedOn(), decision.entity());
  }

  String verdict() {
    return decision.allowed() ? "Allowed" : "Denied";
  }

  /** A few words for a cell of the grid. */
  String brief() {
    return cause() + (decision.impliedBy() == null ? "" : ", with " + decision.impliedBy());
  }

  private String cause() {
    if (isInherited()) {
      return verdict() + " by " + (administrator ? decision.decidedOn() : "a parent");
    }
    return verdict()
        + switch (decision.cause()) {
          case REQUIRED_RULE, ALLOWING_RULE -> " by a rule";
          case ROLE_OR_GROUP_ENTRY ->
              decision.subject() != null && decision.subject().equals(decision.actor())
                  ? ""
                  : " as " + (administrator ? decision.subject() : "a member");
          case EVERYONE_ENTRY -> decision.actor() == null ? "" : " like everyone";
          case GRANT -> " by a grant";
          default -> "";
        };
  }

  String sentence() {
    if (administrator) {
      return decision.reason();
    }
    if (isInherited()) {
      return verdict() + ": this entity leaves the question open, and a parent decides it.";
    }
    return switch (decision.cause()) {
      case OWN_ENTRY, EVERYONE_ENTRY -> decision.reason();
      case REQUIRED_RULE -> "Denied: a rule that the application requires is not met.";
      case ALLOWING_RULE -> "Allowed by one of the application's rules, such as being the owner.";
      case ROLE_OR_GROUP_ENTRY -> verdict() + " by this entity's entry for a role or group.";
      case GRANT -> "Allowed by an application-wide grant.";
      default -> "Denied: nothing allows it.";
    };
  }
}
