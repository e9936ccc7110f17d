package dev.permittable.acl.rule;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class StatedRightsTest {
  private static final Instant FRIDAY = Instant.parse("2030-01-04T17:00:00Z");
  private static final Clock BEFORE = Clock.fixed(FRIDAY.minusNanos(1), ZoneOffset.UTC);
  private static final Clock THEN = Clock.fixed(FRIDAY, ZoneOffset.UTC);

  @Permittable(parent = "parent", masks = @Mask(route = "docs#read", allow = "role:auditor"))
  static class Doc {
    Doc parent;
  }

  private final Subject bob = Subject.of("User", "2");
  private final Doc doc = new Doc();

  @Test
  void anEntryCountsUntilItsEndOnItsEntityAndBelow() {
    Doc child = new Doc();
    child.parent = doc;

    PolicyTester tester = PolicyTester.as(bob).withEntry(doc, "docs#read", bob, ALLOW, FRIDAY);
    assertThat(tester.withClock(BEFORE).can("docs#read", doc)).isTrue();
    assertThat(tester.withClock(THEN).can("docs#read", doc)).isFalse();

    assertThat(tester.withClock(BEFORE).can("docs#read", child)).isTrue();
    assertThat(tester.withClock(BEFORE).can("docs#read", new Doc())).isFalse();
  }

  @Test
  void anEndedEntryLeavesTheMaskAndNotWhatItReplaced() {
    Subject auditor = Subject.role("auditor");
    PolicyTester tester =
        PolicyTester.as(bob)
            .withRoles("auditor")
            .withEntry(doc, "docs#read", auditor, DENY)
            .withEntry(doc, "docs#read", auditor, DENY, FRIDAY);

    assertThat(tester.withClock(BEFORE).can("docs#read", doc)).isFalse();
    assertThat(tester.withClock(THEN).can("docs#read", doc)).isTrue();
    assertThat(
            tester.withEntry(doc, "docs#read", auditor, DENY).withClock(THEN).can("docs#read", doc))
        .isFalse();
  }

  @Test
  void aRoleIsHeldUntilItsEnd() {
    PolicyTester tester = PolicyTester.as(bob).withRoles("auditor").withRole("auditor", FRIDAY);

    assertThat(tester.withClock(BEFORE).can("docs#read", doc)).isTrue();
    assertThat(tester.withClock(THEN).can("docs#read", doc)).isFalse();
    assertThat(tester.withClock(THEN).satisfies(Rules.hasRole("auditor"), doc)).isFalse();
    assertThat(tester.withRoles().withClock(BEFORE).can("docs#read", doc)).isFalse();
  }

  @Test
  void anUndeclaredRouteIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PolicyTester.anonymous().withEntry(doc, "doc#read", null, ALLOW))
        .withMessageContaining("docs#read");
  }
}
