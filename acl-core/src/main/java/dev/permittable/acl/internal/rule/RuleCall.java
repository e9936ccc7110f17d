package dev.permittable.acl.internal.rule;

import dev.permittable.acl.Subject;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a custom rule is told of the actor, which must be the same in Java and in its predicate. */
public abstract class RuleCall {
  private final Facts facts;

  protected RuleCall(Facts facts) {
    this.facts = facts;
  }

  public @Nullable Object actor() {
    return facts.actorEntity();
  }

  public @Nullable Subject subject() {
    return facts.subject();
  }

  public boolean hasRole(String role) {
    return facts.hasRole(role);
  }

  public Instant now() {
    return facts.clock().instant();
  }

  public Map<String, Object> arguments() {
    return facts.arguments();
  }
}
