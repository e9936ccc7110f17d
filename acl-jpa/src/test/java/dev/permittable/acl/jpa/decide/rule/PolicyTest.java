package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.jpa.decide.rule.Desk.CLOSE;
import static dev.permittable.acl.jpa.decide.rule.Desk.ESCALATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Decision.Cause;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.decide.rule.Desk.Ticket;
import java.util.List;
import org.junit.jupiter.api.Test;

class PolicyTest extends DeskContract {
  @Test
  void aRequiredRuleBeatsOwnEntriesOwnersAndGrants() {
    give(agent, "admin");
    roles.grant("admin", "*");
    acl.on(mine).allow("tickets#edit", agent);
    mine.frozen = true;

    assertAllowed(actor, "tickets#edit", Ticket.class, other);
    assertThat(actor.explain("tickets#edit", mine))
        .extracting(Decision::cause, Decision::rule, Decision::message)
        .containsExactly(Cause.REQUIRED_RULE, "not frozen", "This is frozen.");
  }

  @Test
  void aSharedPolicyGovernsEachEntityThatNamesIt() {
    assertAllowed(actor, "queues#edit", Desk.Queue.class, mine.queue);
    mine.queue.frozen = true;
    assertAllowed(actor, "queues#edit", Desk.Queue.class);
  }

  @Test
  void aRequiredRuleOfTheParentBindsOnlyWhatReachesTheParent() {
    acl.on(mine).allow(CLOSE, agent);
    acl.on(mine.queue).allow(CLOSE, agent);
    mine.queue.frozen = true;

    assertAllowed(actor, CLOSE, Ticket.class, mine);
    assertThat(actor.explain(CLOSE, other).reason())
        .endsWith("the required rule \"not frozen\" does not hold on its ancestor Queue 1.");
  }

  @Test
  void theFallbackCoversJustTheRoutesThatItsPolicyDoesNotName() {
    assertAllowed(actor, "tickets#show", Ticket.class, mine, other);
    assertAllowed(actor, "tickets#print", Ticket.class);
    assertAllowed(actor.withRoles(List.of("staff")), "tickets#print", Ticket.class, mine, other);
  }

  @Test
  void anExplanationShowsWhichRulesHeld() {
    assertThat(lead.explain(ESCALATE, mine).rules())
        .containsExactly(
            entry("signed in", true),
            entry("lead", true),
            entry("urgent", false),
            entry("(lead and urgent)", false));
  }

  @Test
  void anActorIsTestedAgainstARuleByName() {
    assertThat(actor.satisfies("assigned", mine)).isTrue();
    assertThat(actor.satisfies("assigned", other)).isFalse();
    assertThat(lead.satisfies("lead")).isTrue();
    assertThat(actor.satisfies("lead")).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> actor.satisfies("asigned", mine))
        .withMessageContaining("did you mean \"assigned\"?");
    assertThatIllegalArgumentException().isThrownBy(() -> actor.satisfies("assigned"));
  }

  @Test
  void anAliasIsTheDeclaredRouteInWritesChecksListsAndGrants() {
    acl.on(other).deny("tickets#view", agent);
    acl.on(other.queue).allow("tickets#resolve", agent);
    give(agent, "cleaner");
    roles.grant("cleaner", "tickets#remove");

    assertThat(acl.on(other).permission("tickets#show", agent)).isFalse();
    assertThat(actor.explain("tickets#read", other).route()).isEqualTo("tickets#show");
    assertAllowed(actor, "tickets#read", Ticket.class, mine);
    assertAllowed(actor, CLOSE, Ticket.class, mine, other);
    assertAllowed(actor, "tickets#delete", Ticket.class, mine, other);
    assertThat(acl.on(other).routes()).doesNotContain("tickets#view");
  }

  @Test
  void aQuestionAboutAClassIsAnsweredByMasksGrantsAndRulesOnTheActor() {
    assertThat(actor.can("tickets#create", Ticket.class)).isTrue();
    assertThat(acl.anonymous().can("tickets#new", Ticket.class)).isFalse();
    assertThat(lead.can("tickets#destroy", Ticket.class)).isTrue();
    assertThat(actor.can("tickets#destroy", Ticket.class)).isFalse();
    give(agent, "admin");
    roles.grant("admin", "tickets#*");
    assertThat(actor.can("tickets#destroy", Ticket.class)).isTrue();
  }

  @Test
  void aRuleThatNeedsAnInstanceNeitherAllowsAClassNorIsWaivedForIt() {
    assertThat(lead.explain(ESCALATE, Ticket.class).cause()).isEqualTo(Cause.NOTHING);
    assertThat(lead.explain("tickets#edit", Ticket.class).cause()).isEqualTo(Cause.REQUIRED_RULE);
    assertThatExceptionOfType(ForbiddenException.class)
        .isThrownBy(() -> lead.check(ESCALATE, Ticket.class));
  }

  @Test
  void couldEverIsFalseOnlyWhereNoInstanceCouldAllow() {
    assertThat(actor.couldEver("tickets#update", Ticket.class)).isTrue();
    assertThat(lead.couldEver(ESCALATE, Ticket.class)).isTrue();
    assertThat(acl.anonymous().couldEver(ESCALATE, Ticket.class)).isFalse();
    assertThat(actor.couldEver("tickets#print", Ticket.class)).isFalse();
    assertThat(actor.couldEver("tickets#unheard-of", Ticket.class)).isFalse();
  }
}
