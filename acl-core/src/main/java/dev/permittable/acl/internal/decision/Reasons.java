package dev.permittable.acl.internal.decision;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts a decision into one sentence. */
final class Reasons {
  private Reasons() {}

  static String of(Decision decision, @Nullable String granted) {
    return (decision.actor() == null ? "An anonymous actor" : Names.plain(decision.actor()))
        + (decision.allowed() ? " may " : " may not ")
        + Names.quote(decision.route())
        + (decision.entity() == null ? "" : " on " + Names.plain(decision.entity()))
        + ", because "
        + because(decision, granted)
        + (decision.impliedBy() == null ? "" : ", by way of " + Names.quote(decision.impliedBy()))
        + ".";
  }

  private static String because(Decision decision, @Nullable String granted) {
    String place =
        decision.entity() == null
            ? "for them"
            : Objects.equals(decision.decidedOn(), decision.entity())
                ? "there"
                : "on its ancestor " + Names.plain(decision.decidedOn());
    String effect = decision.allowed() ? " allows it" : " denies it";
    return switch (decision.cause()) {
      case REQUIRED_RULE ->
          "the required rule " + Names.quote(decision.rule()) + " does not hold " + place;
      case ALLOWING_RULE -> "the rule " + Names.quote(decision.rule()) + " holds " + place;
      case OWN_ENTRY -> "their own entry " + place + effect;
      case ROLE_OR_GROUP_ENTRY ->
          "the entry for their " + roleOrGroup(decision.subject()) + " " + place + effect;
      case EVERYONE_ENTRY -> "the entry for everyone " + place + effect;
      case GRANT ->
          Objects.equals(decision.subject(), decision.actor())
              ? "they are granted " + Names.quote(granted) + " directly"
              : "their " + roleOrGroup(decision.subject()) + " is granted " + Names.quote(granted);
      case NOTHING ->
          decision.entity() == null
              ? "no role of theirs is granted it"
              : "no entry, rule or grant allows it";
      case UNDECLARED ->
          decision.entity() != null
              ? "neither it nor an ancestor declares that route"
              : "nobody registered that action"
                  + (decision.allowed() ? ", and such actions are public" : "");
      case DELETED -> "it has been deleted";
      case ABSENT_ACTOR -> "they have been deleted or deactivated, or do not exist";
    };
  }

  private static String roleOrGroup(@Nullable Subject subject) {
    return subject != null && subject.isRole()
        ? "role " + Names.quote(subject.id())
        : "group " + Names.plain(subject);
  }
}
