package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.rule.Rules.actor;
import static dev.permittable.acl.rule.Rules.actorBelongsTo;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.PolicyTester;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Rules on the actor's own attributes and on its groups. */
class ActorRulesTest extends InTransaction {
  private static final String CREATE = "tickets#create";
  private static final String WORK = "tickets#work";
  private static final String CLOSE = "tickets#close";
  private static final String WATCH = "tickets#watch";

  @Entity(name = "Squad")
  @Permitted(groups = "tribe")
  static class Squad {
    @Id @GeneratedValue Long id;

    @ManyToOne(fetch = LAZY)
    Squad tribe;
  }

  @Entity(name = "Agent")
  @Permitted(groups = "squads")
  static class Agent {
    @Id @GeneratedValue Long id;
    boolean approved;
    @ManyToMany Set<Squad> squads = new HashSet<>();
  }

  @Entity(name = "Ticket")
  @Permittable(
      policy = TicketPolicy.class,
      masks = {@Mask(route = {CREATE, WORK, WATCH}), @Mask(route = CLOSE, owner = "team")})
  static class Ticket {
    @Id @GeneratedValue Long id;

    @ManyToOne(fetch = LAZY)
    Squad team;

    String watcher;
  }

  static class TicketPolicy implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on("tickets#create").allow(actor("approved").is(true).named("approved"));
      routes.on("tickets#work").allow(actorBelongsTo("team"));
      routes.on(WATCH).allow(actorBelongsTo("watcher"));
    }
  }

  @Override
  protected Setup setup() {
    return Setup.of(Squad.class, Agent.class, Ticket.class);
  }

  @Test
  void theActorsAttributeDecidesForClassesEntitiesAndLists() {
    Agent agent = save(new Agent());
    Ticket ticket = save(new Ticket());
    Actor actor = acl.as(agent);
    assertThat(actor.couldEver(CREATE, Ticket.class)).isFalse();
    assertAllowed(actor, CREATE, Ticket.class);

    agent.approved = true;
    assertThat(actor.can(CREATE, Ticket.class)).isTrue();
    assertThat(actor.satisfies("approved")).isTrue();
    assertAllowed(actor, CREATE, Ticket.class, ticket);
    save(new Agent());
    assertThat(acl.whoCan(CREATE, ticket, Agent.class, 0, 10)).containsExactly(agent);
    assertThat(PolicyTester.as(agent).can(CREATE, ticket)).isTrue();
  }

  @Test
  void anActorWithoutTheAttributeFailsItsTest() {
    save(new Ticket());
    for (Actor actor :
        List.of(acl.anonymous(), acl.as(Subject.of("oidc", "1")), acl.as(save(new Squad())))) {
      assertAllowed(actor, CREATE, Ticket.class);
    }
  }

  @Test
  void aDetachedCopyOfTheActorHasNoSay() {
    Agent agent = save(new Agent());
    commit();
    agent.approved = true;

    assertThat(acl.as(agent).can(CREATE, Ticket.class)).isFalse();
  }

  @Test
  void aListThatRestsOnTheAttributeIsRefusedInALaterTransaction() {
    Agent agent = save(new Agent());
    agent.approved = true;
    var query = acl.as(agent).query(CREATE, Ticket.class);
    agent.approved = false;
    commit();

    assertThatThrownBy(query::getResultList).hasStackTraceContaining("an earlier transaction");
  }

  @Test
  void membersOfNestedGroupsBelongToThemButDoNotOwnForThem() {
    Squad squad = save(new Squad());
    squad.tribe = save(new Squad());
    Agent member = save(new Agent());
    member.squads.add(squad);
    Agent stranger = save(new Agent());
    Ticket ticket = save(new Ticket());
    ticket.team = squad.tribe;
    ticket.watcher = acl.subjectOf(squad.tribe).toString();
    save(new Ticket()).team = save(new Squad());
    assertThat(PolicyTester.as(member).can(WORK, ticket)).isTrue();
    assertThat(PolicyTester.as(stranger).can(WATCH, ticket)).isFalse();
    commit();

    for (String route : List.of(WORK, WATCH)) {
      assertAllowed(acl.as(member), route, Ticket.class, ticket);
      assertAllowed(acl.as(squad.tribe), route, Ticket.class, ticket);
      assertAllowed(acl.as(stranger), route, Ticket.class);
      assertThat(ids(acl.whoCan(route, ticket, Agent.class, 0, 10))).containsExactly(member.id);
    }
    assertAllowed(acl.as(member), CLOSE, Ticket.class);
  }

  static class Mistaken implements Policy {
    @Override
    public void define(Routes routes) {
      routes.otherwise().require(actor("aproved").is(true)).require(actor("approved").is("yes"));
    }
  }

  @Entity(name = "Slip")
  @Permittable(policy = Mistaken.class, masks = @Mask(route = WORK))
  static class Slip {
    @Id Long id;
  }

  @Test
  void aMisspeltAttributeOrAValueOfAnotherTypeStopsStartUp() {
    assertThatThrownBy(
            () ->
                Setup.of(Squad.class, Agent.class, Slip.class).schemaAction("none").start(database))
        .rootCause()
        .hasMessageContaining("reads an attribute that no actor has")
        .hasMessageContaining("needs a value of type Boolean");
  }
}
