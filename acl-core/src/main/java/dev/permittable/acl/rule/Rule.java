package dev.permittable.acl.rule;

import dev.permittable.acl.internal.rule.Condition;

/**
 * A condition on an actor and an entity. Build rules with {@link Rules}; only the library
 * implements this. Immutable and thread-safe.
 */
public interface Rule {
  /** The name that explanations show: the one given, or else a description of the condition. */
  String name();

  /** This rule under a name, by which an actor can also be tested against it. */
  default Rule named(String name) {
    return Condition.Labelled.named(this, name);
  }

  /** This rule with a message for the end user, which the decision carries if the rule fails. */
  default Rule refusing(String message) {
    return Condition.Labelled.refusing(this, message);
  }
}
