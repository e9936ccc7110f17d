package dev.permittable.acl.internal.rule;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.rule.ActorContext;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a custom rule is told of the actor, which must be the same in Java and in its predicate. */
public class RuleCall implements ActorContext {
  private final Facts facts;

  protected RuleCall(Facts facts) {
    this.facts = facts;
  }

  @Override
  public @Nullable Object actor() {
    return facts.actorEntity();
  }

  @Override
  public @Nullable Subject subject() {
    return facts.subject();
  }

  @Override
  public boolean hasRole(String role) {
    return facts.hasRole(role);
  }

  @Override
  public Instant now() {
    return facts.clock().instant();
  }

  @Override
  public Map<String, Object> arguments() {
    return facts.arguments();
  }

  /** A rule that fails leaves no answer. */
  static <T> T guarded(String name, Supplier<T> rule) {
    try {
      return Objects.requireNonNull(rule.get(), "it returned null");
    } catch (RuntimeException failure) {
      throw new IllegalStateException(
          "The rule "
              + Names.quote(name)
              + " threw, so there is no answer: "
              + Names.plain(failure),
          failure);
    }
  }
}
