package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.all;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.hasRole;
import static dev.permittable.acl.rule.Rules.signedIn;
import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rule;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;

/** Tickets in queues, under policies that use every way of attaching a rule. */
final class Desk {
  static final String CLOSE = "tickets#close";
  static final String ESCALATE = "tickets#escalate";

  private Desk() {}

  @Entity(name = "Agent")
  @Permitted
  static class Agent {
    @Id Long id = 1L;
  }

  @Entity(name = "Queue")
  @Permittable(
      policy = Freezing.class,
      masks = {@Mask(route = CLOSE), @Mask(route = "queues#edit", everyone = ALLOW)})
  static class Queue {
    @Id Long id = 1L;
    boolean frozen;
  }

  @Entity(name = "Ticket")
  @Permittable(
      parent = "queue",
      aliases = {Permittable.REST, "close=resolve"},
      policy = {Freezing.class, Handling.class},
      masks = {
        @Mask(
            route = {"tickets#show", "tickets#print"},
            everyone = ALLOW),
        @Mask(route = "tickets#create"),
        @Mask(route = "tickets#edit", everyone = DENY, owner = "assignee"),
        @Mask(route = "tickets#destroy", everyone = DENY, allow = "role:lead"),
        @Mask(route = {CLOSE, ESCALATE})
      })
  static class Ticket {
    @Id Long id;
    @Version int version;
    String title;
    int priority;
    boolean frozen;

    @ManyToOne(fetch = LAZY)
    Agent assignee;

    @ManyToOne(fetch = LAZY)
    Queue queue;
  }

  static class Freezing implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on("*#edit", CLOSE)
          .require(attribute("frozen").is(false).named("not frozen").refusing("This is frozen."));
    }
  }

  static class Handling implements Policy {
    @Override
    public void define(Routes routes) {
      Rule lead = hasRole("lead").named("lead");
      routes.on("tickets#new").allow(signedIn());
      routes
          .on("tickets#update")
          .allow(lead)
          .writable(Fields.only("title"))
          .writable(Fields.allExcept("frozen", "title"), lead);
      routes
          .on(ESCALATE)
          .require(signedIn())
          .allow(all(lead, attribute("priority").atLeast(3).named("urgent")));
      routes.on("tickets#show", "tickets#destroy", CLOSE);
      routes.otherwise().require(hasRole("staff"));
      routes.register(actorIs("assignee").named("assigned"));
    }
  }
}
