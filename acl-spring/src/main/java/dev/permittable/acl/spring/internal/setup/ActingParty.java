package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.CurrentActor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;

/**
 * Gives {@code permittable.actor}: the system in some tests, else the current actor, or else
 * nobody.
 */
public record ActingParty(
    ObjectProvider<CurrentActor> actor, ObjectProvider<InTest> inTest, boolean enabled)
    implements Supplier<@Nullable Object> {
  /** A current actor that can tell a thread with no sign-in at all from an anonymous visitor. */
  public interface Optionally extends CurrentActor {
    boolean isAnyoneThere();
  }

  /** Only Spring's test framework makes such a bean, so nothing can turn it on in production. */
  public interface InTest {
    boolean isSystem();
  }

  @Override
  public @Nullable Object get() {
    InTest test = inTest.getIfAvailable();
    if (!enabled || (test != null && test.isSystem())) {
      return Acl.SYSTEM;
    }
    CurrentActor current = actor.getIfUnique();
    return current == null || (current instanceof Optionally known && !known.isAnyoneThere())
        ? null
        : current.get();
  }
}
